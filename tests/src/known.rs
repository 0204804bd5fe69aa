//! Forms whose truth follows from how they are written, each with an honest certificate.

use std::sync::LazyLock;

use diag_format::Certificate;
use diag_syntax::Input;
use diag_verify::Verified;

/// The forms with `;` between them, their essential variables if they are diagonalizable, and their properties as
/// `y`, `n` or `?`: over the base field, over R, orthogonal, unitary, unit weights. Then the dimension of the center
/// and the summands over C. The name `w` is a cube root of unity.
type Truth = (&'static str, Option<usize>, &'static str, usize, &'static [usize]);

const FORMS: [Truth; 26] = [
    ("(x + y)^3 + 8*(x - y)^3", Some(2), "yyyyy", 2, &[1, 1]),
    ("(x + y)^3 + 2*y^3 - (y + z)^3", Some(3), "yynnn", 3, &[1, 1, 1]),
    ("2*x^3 + 0*y^3", Some(1), "yyyyn", 1, &[1]),
    ("(x + z)^4 - (y + z)^4", Some(2), "yynnn", 2, &[1, 1]),
    ("x^3 + 6*x*y^2", Some(2), "nynnn", 2, &[1, 1]),
    ("x^3 - 3*x*y^2", Some(2), "nnnyn", 2, &[1, 1]),
    ("x^3 + 3*x*y^2 + y^3", Some(2), "nyyyn", 2, &[1, 1]),
    ("x^3 + 2*y^3 + 4*z^3 + 12*x*y*z", Some(3), "nnnnn", 3, &[1, 1, 1]),
    ("(x + I*y)^3 + (x - I*y)^3", Some(2), "ynny?", 2, &[1, 1]),
    ("(2*x + I*y)^4 + (I*x - 2*y)^4", Some(2), "ynyn?", 2, &[1, 1]),
    ("x^3 + 3*(sqrt(2) - 1)*x*y^2", Some(2), "nynn?", 2, &[1, 1]),
    ("x^3 + 3*(1 - sqrt(2))*x*y^2", Some(2), "nnnn?", 2, &[1, 1]),
    ("(x + sqrt(2)*y)^3 + (x + sqrt(3)*y)^3", Some(2), "yynn?", 2, &[1, 1]),
    ("(x + w*y)^3 + y^3", Some(2), "y?n??", 2, &[1, 1]),
    ("x^3 + y^3; x^4 - y^4 + z^4", Some(3), "yyyy?", 3, &[1, 1, 1]),
    ("x*y + 0*z^2", Some(2), "?????", 0, &[]),
    ("x - y", Some(1), "?????", 0, &[]),
    ("0*x^3", Some(0), "?????", 0, &[]),
    ("x^2*y", None, "", 2, &[2]),
    ("x*y*z", None, "", 1, &[3]),
    ("x^3 + y^3 + (x + y)^3 + z^3; x^4 + z^4 + (x - y)^4 + y^4", None, "", 2, &[1, 2]),
    ("x^4 + y^4 + (x + y)^4 + 0*z^4", None, "", 1, &[2]),
    ("a*x^2 + b*x*y + c*y^2", None, "", 5, &[5]),
    ("(x + y)^2*z + (y - z)^3", None, "", 3, &[1, 2]),
    ("(x^2 + 2*y^2)*a + 4*x*y*b", None, "", 4, &[2, 2]),
    ("(x + I*y)^2*(x - sqrt(2)*y)", None, "", 2, &[2]),
];

pub struct Known {
    pub inputs: Vec<Input>,
    pub certificate: Certificate,
    essential_variables: Option<usize>,
    properties: &'static str,
    center_dimension: usize,
    summands: &'static [usize],
}

/// Each form without a direct sum, and from degree 3 on also with one.
pub static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let known = |&(text, essential_variables, properties, center_dimension, summands): &Truth, split| {
        let mut reading = diag_syntax::Options::default();
        reading.named.extend(text.contains('w').then(|| "w: w^2+w+1".to_owned()));
        let read = |form: &str| diag_syntax::read(form.as_bytes(), None, &reading).unwrap();
        let inputs: Vec<_> = text.split(';').map(read).collect();
        let certificate = solve(&inputs, split, diag_format::limits::WORK).unwrap();
        Known { inputs, certificate, essential_variables, properties, center_dimension, summands }
    };
    let with_split = FORMS.iter().filter(|form| form.3 > 0).map(|form| known(form, true));
    FORMS.iter().map(|form| known(form, false)).chain(with_split).collect()
});

pub fn solve(inputs: &[Input], split: bool, max_work: u64) -> Result<Certificate, diag_solve::Error> {
    let mut options = diag_solve::Options::default();
    (options.split, options.max_work) = (split, max_work);
    Ok(diag_solve::certify(&diag_solve::Problem::new(inputs, max_work)?, &options)?.certificate)
}

pub fn properties(verified: &Verified) -> [Option<bool>; 5] {
    [verified.over_base_field, verified.over_r, verified.orthogonal, verified.unitary, verified.unit_weights]
}

impl Known {
    /// Panics if a claim about these forms is false.
    pub fn judge(&self, verified: &Verified) {
        assert_eq!(verified.diagonalizable, self.essential_variables.is_some(), "{verified:?}");
        assert_eq!(verified.essential_variables, self.essential_variables, "{verified:?}");
        for (claim, truth) in properties(verified).into_iter().zip(self.properties.chars()) {
            assert!(truth == '?' || claim.is_none_or(|claim| claim == (truth == 'y')), "{verified:?}");
        }
        assert!(verified.center_dimension.is_none_or(|claim| claim == self.center_dimension), "{verified:?}");
        assert!(verified.summands_over_c.as_ref().is_none_or(|claim| claim == self.summands), "{verified:?}");
    }
}
