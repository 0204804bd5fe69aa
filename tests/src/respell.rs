//! Inputs for `--form` that nearly spell a certificate's forms, with options that change what they mean.

use diag_format::Certificate;
use diag_syntax::{Options, Syntax};

use crate::choices::Choices;
use crate::known::solve;

/// Forms in the names that options and spellings give a second meaning: the homogenizers, `i`, and a named number.
const FORMS: [&str; 12] = [
    "x^3 + h^3",
    "(x + h)^3",
    "(x + h0)^3 + h^3",
    "x^2*h",
    "x*h*h0",
    "x^3*h + h^4",
    "(x + y)^3 + h^3",
    "x^3 + i^3",
    "x^3 + I*h^3",
    "(x + w*h)^3",
    "x1^3 + 3*x1*h^2",
    "x^3 + sqrt(2)*x*h^2",
];

const EDITS: [(&str, &str); 14] = [
    ("h0", "1"),
    ("h", "1"),
    ("h", "h0"),
    ("h", "h_0"),
    ("x1", "x_1"),
    ("I", "i"),
    ("i", "I"),
    ("w", "(-1 - w^2)"),
    ("w", "w^2"),
    ("*", ""),
    ("^", ""),
    ("x^3", "0*h^5 + x^3"),
    ("sqrt(2)", "sqrt(1 + sqrt(2))^2 - x*h^2 + 0"),
    ("x^3", "sum(t*x^3 for t in roots(t^2 - t + 5))"),
];

const DECLARATIONS: [&str; 3] = ["f(x, h) = ", "R = QQ[x, h]\nf = ", "h, x, i = symbols('x h i')\nf = "];

const NUMBER: &str = "w: w^2+w+1";

pub struct Respelled {
    pub certificate: Certificate,
    pub texts: Vec<String>,
    pub options: Options,
}

impl Respelled {
    pub fn new(choices: &mut Choices) -> Self {
        let forms: Vec<_> = (0..=choices.below(3)).map(|_| *choices.pick(&FORMS)).collect();
        let mut options = Options::default();
        options.named.extend(forms.concat().contains('w').then(|| NUMBER.to_owned()));
        let inputs: Vec<_> =
            forms.iter().map(|form| diag_syntax::read(form.as_bytes(), None, &options).unwrap()).collect();
        let certificate = solve(&inputs, false, diag_format::limits::WORK).unwrap();

        options.homogenize = choices.below(3) > 0;
        let mut texts = Vec::new();
        for form in forms {
            let mut text = form.to_owned();
            for _ in 0..choices.below(3) {
                let (old, new) = choices.pick(&EDITS);
                text = text.replace(old, new);
            }
            texts.push(format!("{}{text}", DECLARATIONS.get(choices.below(16)).unwrap_or(&"")));
        }
        options.variables =
            ["x", "x,h", "h,x,y,i,x1", "x,h0"].get(choices.below(12)).map(|&names| vec![names.to_owned()]);
        options.syntax = [Syntax::Plain, Syntax::Singular, Syntax::Sage].get(choices.below(12)).copied();
        if let Some(other) = ["w: w^2-w+1", "w: 2*t^2+2*t+2", "h: h-1", "i: i^2+1"].get(choices.below(24)) {
            options.named = vec![(*other).to_owned()];
        }
        Self { certificate, texts, options }
    }
}
