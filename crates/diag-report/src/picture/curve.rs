//! The real zeros of a form in three variables, along the rows and the columns of a grid.

use super::{Point, on_sphere};

/// The steps of the grid in the disc's radius.
const STEPS: i32 = 150;
/// The grid goes this many steps past the rim, so that a curve on the rim is crossed.
const MARGIN: i32 = 4;
/// A value below this share of the size of its terms is rounding error.
const ROUNDING: f64 = 1e-14;
/// Where rounding hides the sign at a larger share of the grid, the curve cannot be placed.
const HIDDEN: f64 = 0.05;

pub struct Curve {
    degree: usize,
    /// Each coefficient with its exponents.
    terms: Vec<(f64, [usize; 3])>,
}

impl Curve {
    pub fn new(degree: usize, terms: Vec<(f64, [usize; 3])>) -> Self {
        Self { degree, terms }
    }

    /// The value, or 0 if rounding hides its sign. `powers` is room to work in.
    fn value(&self, point: Point, powers: &mut [[f64; 3]]) -> f64 {
        let point = on_sphere(point);
        for k in 1..powers.len() {
            powers[k] = [0, 1, 2].map(|i| powers[k - 1][i] * point[i]);
        }
        let terms = self.terms.iter().map(|&(c, [i, j, k])| c * powers[i][0] * powers[j][1] * powers[k][2]);
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size): (f64, f64), term| (sum + term, size + term.abs()));
        if sum.abs() <= ROUNDING * size { 0.0 } else { sum }
    }

    /// An isolated point is found only if it lies on the grid's lines.
    pub fn points(&self) -> Option<Vec<Point>> {
        let ticks = Vec::from_iter((-STEPS - MARGIN..=STEPS + MARGIN).map(|i| f64::from(i) / f64::from(STEPS)));
        let mut powers = vec![[1.0; 3]; self.degree + 1];
        let mut value = |point| self.value(point, &mut powers);
        let grid = Vec::from_iter(ticks.iter().map(|&v| Vec::from_iter(ticks.iter().map(|&u| value([u, v])))));
        if grid.iter().flatten().filter(|&&it| it == 0.0).count() as f64 > HIDDEN * (ticks.len() as f64).powi(2) {
            return None;
        }
        let mut points = Vec::new();
        for (i, &fixed) in ticks.iter().enumerate() {
            let column = Vec::from_iter(grid.iter().map(|row| row[i]));
            points.extend(zeros(&ticks, &grid[i], |u| value([u, fixed])).into_iter().map(|u| [u, fixed]));
            points.extend(zeros(&ticks, &column, |v| value([fixed, v])).into_iter().map(|v| [fixed, v]));
        }
        points.retain(|[u, v]| u.hypot(*v) <= 1.0 + 0.5 / f64::from(STEPS));
        Some(points)
    }
}

/// The zeros of `f`, which has these values at the ticks.
fn zeros(ticks: &[f64], values: &[f64], mut f: impl FnMut(f64) -> f64) -> Vec<f64> {
    let (mut zeros, mut run) = (Vec::new(), 0);
    for i in 1..values.len() - 1 {
        let [before, here, after] = [values[i - 1], values[i], values[i + 1]];
        let [left, right] = [before, after].map(|it| it / here);
        if here == 0.0 {
            // A multiple zero is flat, and lies in the middle of the ticks that it hides.
            run = if before == 0.0 { run } else { i };
            zeros.extend((after != 0.0 && run > 0).then(|| f64::midpoint(ticks[run], ticks[i])));
        } else if right < 0.0 {
            zeros.push(ticks[i] + (ticks[i + 1] - ticks[i]) / (1.0 - right));
        } else if left.min(right) >= 1.0 && left.max(right) >= 4.0 {
            // A zero of even order changes no sign. It is a dip that goes all the way down.
            let (at, depth) = lowest(ticks[i - 1], ticks[i + 1], |t| f(t) / here);
            zeros.extend((depth <= 1e-12 * left.max(right)).then_some(at));
        }
    }
    zeros
}

/// The bottom of a dip between two bounds, or a place where it reaches 0, and the value there.
fn lowest(mut low: f64, mut high: f64, mut f: impl FnMut(f64) -> f64) -> (f64, f64) {
    for _ in 0..50 {
        let (a, b) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
        match (f(a), f(b)) {
            (depth @ ..=0.0, _) => return (a, depth),
            (_, depth @ ..=0.0) => return (b, depth),
            (left, right) if left < right => high = b,
            _ => low = a,
        }
    }
    (high, f(high))
}
