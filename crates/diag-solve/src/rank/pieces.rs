//! The summands of a form, each in as few variables as it needs.

use diag_format::{Matrix, Split};

use super::sum::Row;
use super::{LONG, STEP, exact_question};
use crate::Error;
use crate::algebra::Ring;
use crate::field::{Scalar, Tower};
use crate::form::stored::parse;
use crate::form::{Component, Form, Problem, System};
use crate::work::{self, Work};

pub struct Piece {
    pub system: System,
    /// Each of its variables as a linear form in those of the whole.
    pub rows: Vec<Row>,
    /// The derivative by each, as a combination of those of the whole.
    pub columns: Vec<Row>,
    /// What the direct sum shows of its rank.
    pub at_least: usize,
    /// If it splits further over C, it has a summand for each root of this.
    pub polynomial: Vec<Scalar>,
}

impl Piece {
    /// A form in these variables of the whole.
    pub fn new(tower: &Tower, system: System, variables: &[usize]) -> Self {
        let units = Self::units(tower, variables);
        Self { system, rows: units.clone(), columns: units, at_least: 1, polynomial: Vec::new() }
    }

    pub fn units(tower: &Tower, variables: &[usize]) -> Vec<Row> {
        variables.iter().map(|&i| vec![(i, tower.field.one())]).collect()
    }
}

/// The finest direct sum. Variables that terms link stay one piece if splitting them takes too long.
pub fn cut(work: &Work, problem: &Problem) -> Result<Vec<Piece>, Error> {
    let (components, tower) = (problem.system.components(), &*problem.tower);
    let share = LONG * STEP / (components.len() as f64).sqrt();
    let cut = |Component { variables, system }: &Component| {
        let own =
            problem.with(variables.iter().map(|&i| problem.names[i].clone()).collect(), system.clone().into_owned());
        let found = if system.degree() < 3 { None } else { exact_question(work, share, &own, true)? };
        let Some(split) = found.and_then(|found| found.split) else {
            return Ok(vec![Piece::new(tower, own.system, variables)]);
        };
        of_split(tower, &split, system.degree(), variables)
    };
    let pieces = work.time("direct sum", || work::map(&components, 1e5 * components.len() as f64, cut));
    Ok(pieces.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

/// The rows of a certificate's matrix.
pub fn rows(tower: &Tower, matrix: &Matrix) -> Result<Vec<Row>, Error> {
    let scaled = |(row, scale): (Row, _)| row.iter().map(|(i, x)| (*i, tower.field.mul(x, &scale))).collect();
    matrix.iter().map(|row| parse(tower, row).map(scaled)).collect()
}

fn of_split(tower: &Tower, split: &Split, degree: u32, variables: &[usize]) -> Result<Vec<Piece>, Error> {
    let mut columns = vec![Vec::new(); variables.len()];
    for (row, &variable) in rows(tower, &split.p_inverse)?.into_iter().zip(variables) {
        row.into_iter().for_each(|(j, x)| columns[j].push((variable, x)));
    }
    let renamed = |row: Row| row.into_iter().map(|(i, x)| (variables[i], x)).collect();
    let (mut rows, mut columns) = (rows(tower, &split.p)?.into_iter().map(renamed), columns.into_iter());
    let piece = |piece: &diag_format::Piece| {
        let size = piece.size as usize;
        Ok(Piece {
            system: System { variables: size, forms: vec![Form::decode(tower, degree, &piece.terms[0])?] },
            rows: rows.by_ref().take(size).collect(),
            columns: columns.by_ref().take(size).collect(),
            at_least: size + usize::from(piece.polynomial.len() <= size),
            polynomial: if piece.polynomial.len() <= size { tower.parse_all(&piece.polynomial)? } else { Vec::new() },
        })
    };
    split.pieces.iter().map(piece).collect()
}
