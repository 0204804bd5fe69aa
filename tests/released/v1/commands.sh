#!/usr/bin/env bash
# Uses every flag and exit code of commit 72e38b8. It runs in an empty folder, with the programs on its path.
set -euo pipefail

# Takes an exit code, words that must be printed, and a command.
expect() {
    local code=0 printed
    printed=$("${@:3}" 2>&1) || code=$?
    [[ $code == "$1" && $printed == *"$2"* ]] || { echo "${*:3} exits with $code: $printed" >&2 && false; }
}

echo 'x^3 + 6*x*y^2' >f.poly
echo 'x^4 + 12*x^2*y^2 + 4*y^4' >g.poly
echo 'w*x^3 + y' >h.poly
echo '[[1, 2], [0, 1]]' >m.json
printf 'x^3\nx*y*z\n' >forms.txt

expect 0 '"certificate":"f.cert.json"' diag-certify f.poly --json
expect 0 '"verdict":"not-diagonalizable"' diag-certify -e 'x*y*z' --expect no --json --no-certificate
expect 1 '"witness":"nilpotent"' diag-certify --expr 'x^2*y' --expect diagonalizable --json
expect 2 '"exit_code":2' diag-certify -e 'x^^3' --json
expect 3 '"error":' diag-certify -e '(x + y + z)^90' --max-work 1e3 --json
expect 0 '"degrees":[3,4]' diag-certify --together f.poly g.poly --split --json
expect 0 '"line":2' diag-certify --lines forms.txt --bincode --json
expect 0 '"timings":[{' diag-certify f.poly --method center --timings --json --output c.bin
expect 0 '"explanation":"' diag-certify f.poly --method pencil --explain --full --json
expect 0 '"center_basis":[[["1","0"],["0","1"]],' diag-certify show c.bin --matrices --json -o c.json
expect 0 '"variables":["y","x"' diag-certify h.poly --vars y,x --let 'w: w^2+w+1' --homogenize --syntax plain --json
expect 0 '"degree":2' diag-certify m.json --symmetrize --json
for system in latex sympy sage mathematica macaulay2 m2 gp pari; do
    expect 0 '"emit":"' diag-certify show c.json --emit "$system" --json
done
expect 0 '"verified":true' diag-verify - --json < <(diag-certify - -o - <f.poly 2>/dev/null)
expect 0 '"verified":true' diag-verify c.bin c.json --form f.poly --expect yes --json
expect 0 '"input"' diag-verify f+g.cert.json --form f.poly --form g.poly --json
expect 0 '"input"' diag-verify h.cert.json --form h.poly --vars y,x --let 'w: w^2+w+1' --homogenize --syntax plain --json
expect 0 '"input"' diag-verify m.cert.json --form m.json --symmetrize --json
expect 0 'verified' diag-verify forms.certs/forms-2.cert.bin --expect not-diagonalizable
expect 1 '"check":"input"' diag-verify c.json --form g.poly --json
expect 1 '"verified":false' diag-verify f.poly --json
expect 2 '"exit_code":2' diag-verify missing.json --json
expect 3 '"exit_code":3' diag-verify c.json --max-work 1 --json
expect 0 diag-verify diag-certify completions bash diag-verify
expect 0 diag-certify diag-certify man
for program in diag-certify diag-verify; do
    expect 0 "$program" "$program" --version
    expect 0 --max-work "$program" --help
done
