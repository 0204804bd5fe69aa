//! Approximate numbers as text.

/// The significant digits that are shown.
const PRECISION: usize = 8;

pub fn complex([re, im]: [f64; 2]) -> String {
    // A part this much smaller than the other is rounding error at the precision shown.
    let is_noise = |part: f64, other: f64| part.abs() <= other.abs() * 1e-12;
    match (is_noise(re, im), is_noise(im, re)) {
        (_, true) => real(re),
        (true, _) => format!("{}*I", real(im)),
        _ => format!("{} {} {}*I", real(re), if im < 0.0 { '-' } else { '+' }, real(im.abs())),
    }
}

fn real(value: f64) -> String {
    let scientific = format!("{value:.0$e}", PRECISION - 1);
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-4..1e8).contains(&rounded.abs()) => (rounded + 0.0).to_string(),
        _ => scientific,
    }
}
