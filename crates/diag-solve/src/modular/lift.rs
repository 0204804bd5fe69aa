//! From residues to exact results: lifting by rational reconstruction, and confirming identities.
//!
//! Both come as macros around one body that is generic in its ring, because a closure cannot be.

use crate::Error;
use crate::algebra::prime::PRIME_BITS;
use crate::error::{Attempt, OrRetry};
use crate::field::places::PrimePlace;
use crate::field::{Field, Scalar, Scaled};
use crate::modular::Context;
use crate::modular::primes::{Job, Prime, Primes};
use crate::modular::remainders::{Remainders, SPARE_BITS};
use crate::work;

/// Primes that may fail, beyond one for each that works, before the attempt is given up.
const FAILED_PRIMES: usize = 3;

/// Reducing long numbers modulo each of many primes takes quadratic time. So a job of few operations that
/// needs more primes than this is done in exact arithmetic.
const MANY_PRIMES: usize = 1024;
const FEW_OPERATIONS: f64 = 20_000.0;

/// The rows over the base field of which the body computes the residues, in about `$operations` steps.
///
/// The body returns `None` for a prime that it cannot use. The result is very likely right, but unconfirmed.
macro_rules! lift {
    ($context:expr, $what:expr, $operations:expr, |$ring:ident| $body:expr) => {
        $crate::modular::lift::lift_or_compute(
            $context,
            $what,
            $operations,
            $crate::modular::primes::job!(|$ring| $body),
            &|$ring| $body,
        )
    };
}
pub(crate) use lift;

/// Proves that the body gives `Some(true)` over the base field, or asks for another attempt.
///
/// The body must test that some values are 0 whose numerators have at most `$bits` bits. Vanishing modulo
/// primes with a larger product, they are 0.
macro_rules! confirm {
    ($context:expr, $what:expr, $bits:expr, $operations:expr, |$ring:ident| $body:expr) => {
        $crate::modular::lift::confirm_or_compute(
            $context,
            $what,
            [$bits, $operations],
            $crate::modular::primes::job!(|$ring| ($body == Some(true)).then(Vec::new)),
            &|$ring| $body,
        )
    };
}
pub(crate) use confirm;

fn charge_exact(context: Context, what: &str, operations: f64, bits: f64) -> Attempt<()> {
    let operations = context.about([]).cost(operations);
    Ok(context.work().charge(what, operations * work::product_cost(bits, bits))?)
}

pub fn confirm_or_compute(
    context: Context,
    what: &str,
    [bits, operations]: [f64; 2],
    job: Job,
    exact: &dyn Fn(&Field) -> Option<bool>,
) -> Attempt<()> {
    let needed = (bits as usize / PRIME_BITS as usize).saturating_add(1);
    if needed > MANY_PRIMES && operations < FEW_OPERATIONS {
        charge_exact(context, what, operations, bits)?;
        return (exact(context.field()) == Some(true)).or_retry();
    }
    let cost = needed as f64 * (context.cost(operations) + bits / 8.0);
    context.work().charge(what, cost)?;
    let mut primes = Primes::new(context, operations);
    let taken = primes.take(needed);
    let holds = |prime: &Prime| context.work().report(what).is_ok() && primes.run(prime, job).is_some();
    (!work::map(&taken, cost, holds).contains(&false)).or_retry()
}

pub fn lift_or_compute(
    context: Context,
    what: &str,
    operations: f64,
    job: Job,
    exact: &dyn Fn(&Field) -> Option<Vec<Vec<Scalar>>>,
) -> Attempt<Vec<Scaled>> {
    let many_bits = (MANY_PRIMES as u64 * PRIME_BITS) as f64;
    let few = operations < FEW_OPERATIONS;
    let most = match few {
        true if context.bits() > many_bits => 0,
        true => MANY_PRIMES,
        false => most_primes(context),
    };
    if let Some(rows) = lift_rows(context, what, operations, most, job)? {
        return Ok(rows);
    }
    few.or_retry()?;
    charge_exact(context, what, operations, context.bits().max(many_bits))?;
    Ok(exact(context.field()).or_retry()?.iter().map(|row| Scaled::of(row)).collect())
}

/// As `lift!`, for a body that is written for Q alone.
pub fn lift_over_q(
    context: Context,
    what: &str,
    operations: f64,
    at_place: &(dyn Fn(&PrimePlace) -> Option<Vec<Vec<u64>>> + Sync),
) -> Attempt<Vec<Scaled>> {
    lift_rows(context, what, operations, most_primes(context), Job { at_place, in_coordinates: &|_| None })?.or_retry()
}

/// One special prime that goes unnoticed would keep a lift from ever ending, so each attempt has a bound.
fn most_primes(context: Context) -> usize {
    MANY_PRIMES << (2 + 2 * context.attempt()).min(20)
}

/// Refuses a lift that is known to need numbers of these bits, if it would pass a limit.
pub fn allow(context: Context, what: &str, bits: f64, [operations, entries]: [f64; 2]) -> Result<(), Error> {
    let primes = bits / PRIME_BITS as f64 + 1.0;
    if operations < FEW_OPERATIONS {
        return Ok(());
    }
    context.work().allow_more(what, primes * (context.cost(operations) + entries * primes / 2.0))?;
    context.work().hold(what, bytes(entries, primes))
}

/// The memory of the residues and of the results.
fn bytes(entries: f64, primes: f64) -> f64 {
    entries * (16.0 * primes + 64.0)
}

/// Takes more primes until every row reconstructs, or gives `None` after `most`.
pub fn lift_rows(context: Context, what: &str, operations: f64, most: usize, job: Job) -> Attempt<Option<Vec<Scaled>>> {
    let (cost, mut series) = (context.cost(operations), Primes::new(context, operations));
    let (mut primes, mut images): (Vec<u64>, Vec<Vec<Vec<u64>>>) = Default::default();
    let (mut tried, mut done) = (0, Vec::new());
    let expected = (((context.expected() + SPARE_BITS as f64) / 60.0).ceil() as usize).next_multiple_of(2);
    let expected = if context.expected() > 0.0 { expected } else { 0 };
    while tried < most {
        // Two at a time keep both cores busy, and growth by a quarter bounds the wasted primes.
        let batch = match tried {
            0 if expected > 1 => expected.min(most),
            ..2 => 1,
            _ if tried < expected + expected / 8 => (tried / 32 + 1) * 2,
            _ => (tried / 8 + 1) * 2,
        };
        let count = |images: &[Vec<Vec<u64>>]| images.first().map_or(0, |rows| rows.iter().map(Vec::len).sum()) as f64;
        let words = (tried + batch) as f64;
        context.work().charge(what, batch as f64 * (cost + count(&images) * words))?;
        context.work().hold(what, bytes(count(&images), words))?;
        let candidates = series.take(batch);
        tried += batch;
        let before = primes.len();
        let at = |prime: &Prime| context.work().report(what).ok().and_then(|()| series.run(prime, job));
        for (prime, image) in candidates.iter().zip(work::map(&candidates, batch as f64 * cost, at)) {
            let shape = |rows: &Vec<Vec<u64>>| rows.iter().map(Vec::len).collect::<Vec<_>>();
            if let Some(image) = image
                && images.first().is_none_or(|first| shape(first) == shape(&image))
            {
                primes.push(prime.fp.prime());
                images.push(image);
            }
        }
        (tried <= 2 * primes.len() + FAILED_PRIMES).or_retry()?;
        if primes.len() == before {
            continue;
        }
        let remainders = Remainders::new(&primes).or_retry()?;
        let row =
            |&i: &usize| remainders.row(context.field(), &images.iter().map(|rows| &rows[i][..]).collect::<Vec<_>>());
        // One row alone first: while primes are missing, it fails at once.
        let pending = Vec::from_iter(done.len()..images[0].len());
        let (first, rest) = pending.split_at(pending.len().min(1));
        done.extend(first.iter().map_while(row));
        if done.len() + rest.len() == images[0].len() {
            done.extend(
                work::map(rest, count(&images) * words * work::EXACT_OPERATION, row).into_iter().map_while(|row| row),
            );
        }
        if done.len() == images[0].len() {
            return Ok(Some(done));
        }
    }
    Ok(None)
}

#[cfg(test)]
#[path = "lift_tests.rs"]
mod tests;
