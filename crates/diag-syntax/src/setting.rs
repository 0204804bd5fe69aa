//! Options as messages name them, so that each front can put its own spelling in their place.

/// An option that a message or a note can point to. A text has it as ``the option `syntax = singular` ``, or without
/// the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// [`Options::syntax`](crate::Options::syntax).
    Syntax,
    /// [`Options::variables`](crate::Options::variables).
    Variables,
    /// [`Options::named`](crate::Options::named).
    Named,
    /// [`Options::homogenize`](crate::Options::homogenize).
    Homogenize,
    /// [`Options::symmetrize`](crate::Options::symmetrize).
    Symmetrize,
    /// [`Options::array`](crate::Options::array).
    Array,
    /// Reading one form from each line, as [`lines`](crate::lines) does.
    Lines,
    /// Taking several inputs as one problem.
    Together,
    /// Asking for the finest direct sum.
    Split,
    /// Asking a report for matrices and witnesses in full.
    Matrices,
    /// Asking whether a form is within a tolerance of a diagonalizable one.
    Tolerance,
    /// Asking for real powers.
    Real,
    /// Asking how many powers a form needs.
    Rank,
}

/// How a front writes an option, with or without a value.
pub type Spelling = fn(Setting, Option<&str>) -> String;

const NAMES: [(Setting, &str); 13] = [
    (Setting::Syntax, "syntax"),
    (Setting::Variables, "variables"),
    (Setting::Named, "named"),
    (Setting::Homogenize, "homogenize"),
    (Setting::Symmetrize, "symmetrize"),
    (Setting::Array, "array"),
    (Setting::Lines, "lines"),
    (Setting::Together, "together"),
    (Setting::Split, "split"),
    (Setting::Matrices, "matrices"),
    (Setting::Tolerance, "tolerance"),
    (Setting::Real, "real"),
    (Setting::Rank, "rank"),
];

impl Setting {
    /// Its name in messages.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(setting, _)| *setting == self).map_or("", |(_, name)| name)
    }

    /// The text with each option as a front spells it.
    ///
    /// ```
    /// use diag_syntax::Setting;
    ///
    /// let error = diag_syntax::read(b"[[1, 2], [3, 4]]", None, &Default::default()).unwrap_err();
    /// assert_eq!(error.help(), Some("the option `symmetrize` takes its symmetric part"));
    /// let hint = Setting::respell(error.help().unwrap(), |setting, _| format!("{}=True", setting.name()));
    /// assert_eq!(hint, "symmetrize=True takes its symmetric part");
    /// ```
    pub fn respell(text: &str, spelling: Spelling) -> String {
        const START: &str = "the option `";
        let respelled = |piece: &str| {
            let (inside, after) = piece.split_once('`')?;
            let (name, value) = inside.split_once(" = ").map_or((inside, None), |(name, value)| (name, Some(value)));
            Some([&spelling(NAMES.iter().find(|(_, own)| *own == name)?.0, value), after].concat())
        };
        let mut pieces = text.split(START);
        let first = pieces.next().map(str::to_owned);
        first
            .into_iter()
            .chain(pieces.map(|piece| respelled(piece).unwrap_or_else(|| [START, piece].concat())))
            .collect()
    }
}
