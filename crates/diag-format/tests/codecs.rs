//! Both encodings round-trip, and refuse anything that is not exactly one certificate.

use diag_format::{Certificate, DecodeError};

const JSON: &str = r#"{
  "version": 1,
  "field": [
    {"root": {"radicand": "2", "index": 2}},
    {"named": {"name": "w", "polynomial": ["1", "1", "1"], "irreducible_at": null}}
  ],
  "variables": ["x", "y"],
  "forms": [
    {
      "degree": 3,
      "terms": [
        ["1/2 3", [[0, 2], [1, 1]]]
      ]
    }
  ],
  "answer": {
    "not-diagonalizable": {
      "nilpotent": {
        "x": [
          {"denominator": "1", "entries": []},
          {"denominator": "1", "entries": [[0, "1"]]}
        ],
        "a": [
          {"form": 0, "at": [[0, -300]]}
        ],
        "v": {"denominator": "1", "entries": [[0, "1"]]},
        "y": {"denominator": "2", "entries": [[0, "1"]]}
      }
    }
  },
  "split": {
    "pieces": [
      {
        "size": 2,
        "terms": [
          [
            ["1", [[0, 2], [1, 1]]]
          ]
        ],
        "polynomial": ["0", "1"],
        "derivative_inverse": ["1"],
        "slices": [
          [{"form": 0, "at": [[0, 1]]}]
        ]
      }
    ],
    "p": [],
    "p_inverse": [],
    "center_basis": [
      {"first": 0, "core": [{"denominator": "1", "entries": []}], "power": 0}
    ],
    "idempotents": [],
    "places": {"prime": 70001, "images": [[]]}
  }
}
"#;

fn sample() -> Certificate {
    Certificate::decode(JSON.as_bytes()).unwrap()
}

fn binary() -> Vec<u8> {
    let mut bytes = Vec::new();
    sample().to_bincode(&mut bytes).unwrap();
    bytes
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    match Certificate::decode(bytes.as_ref()) {
        Err(DecodeError::Malformed(cause)) => {
            assert!(cause.contains(expected), "{cause}");
            assert!(cause.len() < 3100 && cause.bytes().all(|byte| (b' '..=b'~').contains(&byte)), "{cause:?}");
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn json_keeps_its_layout() {
    let mut bytes = Vec::new();
    sample().to_json(&mut bytes).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), JSON);
}

#[test]
fn bincode_round_trips_in_the_documented_layout() {
    let bytes = binary();
    assert_eq!(Certificate::decode(&bytes), Ok(sample()));
    assert!(bytes.starts_with(b"\x89DIAG\r\n\x1a\x01\x02\x00\x012\x02\x01\x01w\x03\x011\x011\x011\x00\x02\x01x\x01y"));
    assert!(bytes.windows(3).any(|window| window == [251, 0x57, 0x02]), "-300 is 599 in zigzag");
    assert!(bytes.ends_with(&[252, 0x71, 0x11, 0x01, 0x00, 1, 0]));
}

#[test]
fn every_proper_prefix_is_refused() {
    refused("", "empty");
    refused(" \n", "empty");
    (1..JSON.len() - 1).for_each(|end| refused(&JSON[..end], "truncated"));
    let bytes = binary();
    (1..bytes.len()).for_each(|end| refused(&bytes[..end], "truncated"));
}

#[test]
fn trailing_bytes_are_refused() {
    refused(format!("{JSON}{JSON}"), "trailing characters");
    refused([binary(), vec![0]].concat(), "trailing bytes");
}

#[test]
fn keys_are_exactly_those_of_the_format() {
    refused(JSON.replace(r#""degree": 3,"#, r#""degree": 3, "degree": 3,"#), "duplicate field `degree` at line 10");
    refused(JSON.replace(r#""index": 2"#, r#""index": 2, "sign": 1"#), "unknown field `sign`");
    refused(JSON.replace(r#", "irreducible_at": null"#, ""), "missing field `irreducible_at`");
    refused(JSON.replace(r#""version": 1,"#, ""), "missing field `version`");
    refused(JSON.replace(r#""index": 2}"#, r#""index": 2}, "root": null"#), "line 4");
}

#[test]
fn types_are_exactly_those_of_the_format() {
    refused(JSON.replace(r#"{"denominator": "1", "entries": []}"#, r#"["1", []]"#), "array, expected an object");
    refused(JSON.replace(r#"{"radicand": "2", "index": 2}"#, r#"["2", 2]"#), "array, expected an object");
    refused(JSON.replace(r#""degree": 3"#, r#""degree": 4294967299"#), "expected u32");
    refused(JSON.replace(r#""degree": 3"#, r#""degree": 3.0"#), "expected u32");
    refused(JSON.replace("[0, 2]", "[0, 2, 2]"), "line 12");
    refused("x^3 + y^3", "neither");
    refused(b"{\xff", "byte 1 is not UTF-8");
}

#[test]
fn a_lying_length_allocates_nothing() {
    let huge = [253, 0, 0, 0, 0, 0, 0, 0, 0x10];
    refused([&binary()[..9], &huge].concat(), "length");
    refused([&binary()[..11], &huge].concat(), "length");
}

#[test]
fn long_integer_encodings_are_refused() {
    let bytes = binary();
    refused([&bytes[..9], &[251, 2, 0], &bytes[10..]].concat(), "shortest");
}

#[test]
fn a_newer_version_is_not_malformed() {
    let newer = Err(DecodeError::NewerVersion(2));
    assert_eq!(Certificate::decode(JSON.replace(r#""version": 1"#, r#""version": 2"#).as_bytes()), newer);
    assert_eq!(Certificate::decode(br#"{"other": [1], "version": 2}"#), newer);
    assert_eq!(Certificate::decode(&[&binary()[..8], &[2, 255]].concat()), newer);
    refused(JSON.replace(r#""version": 1"#, r#""version": 0"#), "no format version 0");
}

#[test]
fn json_saved_by_other_editors_opens() {
    let marked = format!("\u{feff}{}", JSON.replace('\n', "\r\n"));
    assert_eq!(Certificate::decode(marked.as_bytes()), Ok(sample()));
    for text in [JSON, &marked] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
            assert_eq!(Certificate::decode(&bytes), Ok(sample()));
            refused(&bytes[..bytes.len() - 1], "UTF-16");
        }
    }
}

#[test]
fn causes_never_echo_control_characters() {
    refused(JSON.replace("split", r"\u001b[2J\nverified\u202e"), r"\u{1b}[2J\nverified\u{202e}");
    refused(JSON.replace("split", &"s".repeat(100_000)), "at line 31");
}

#[test]
fn errors_of_the_writer_are_reported() {
    assert!(sample().to_json(&mut [0; 10][..]).is_err());
    assert!(sample().to_bincode(&mut [0; 10][..]).is_err());
}
