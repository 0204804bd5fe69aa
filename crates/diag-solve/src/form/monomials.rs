//! Monomials: all of one degree, their products and their divisors.

use smallvec::SmallVec;

use super::Monomial;

pub type Owned = SmallVec<[(u32, u32); 4]>;

/// All of one degree, in the order of terms.
pub fn all(variables: usize, degree: u32) -> Vec<Owned> {
    let (mut list, mut monomial) = (Vec::new(), Owned::from_elem((0, degree), usize::from(degree > 0)));
    loop {
        list.push(monomial.clone());
        let carried =
            if monomial.last().is_some_and(|last| last.0 as usize + 1 == variables) { monomial.pop() } else { None };
        let Some((variable, exponent)) = monomial.pop() else { return list };
        monomial.extend((exponent > 1).then_some((variable, exponent - 1)));
        monomial.push((variable + 1, 1 + carried.map_or(0, |power| power.1)));
    }
}

/// The number of monomials of a degree, roughly.
pub fn count(variables: usize, degree: u32) -> f64 {
    let (a, b) = (variables as f64 - 1.0, f64::from(degree));
    (1..=a.min(b).min(1100.0) as u32).map(f64::from).fold(1.0, |count, i| count * (a.max(b) + i) / i)
}

pub fn times(a: &Monomial, b: &Monomial) -> Owned {
    let mut product = Owned::from_slice(a);
    for &(variable, exponent) in b {
        match product.binary_search_by_key(&variable, |power| power.0) {
            Ok(place) => product[place].1 += exponent,
            Err(place) => product.insert(place, (variable, exponent)),
        }
    }
    product
}

/// Visits each divisor of one degree, with its quotient. The degree is at most the monomial's.
pub fn divisors(monomial: &Monomial, degree: u32, mut visit: impl FnMut(&Owned, &Owned)) {
    // The exponents that the divisor takes, in descending lexicographic order.
    let mut taken: SmallVec<[u32; 8]> = monomial.iter().map(|_| 0).collect();
    let (mut from, mut left) = (0, degree);
    loop {
        for (taken, &(_, exponent)) in taken.iter_mut().zip(monomial).skip(from) {
            *taken = exponent.min(left);
            left -= *taken;
        }
        let part = |exponent: fn(u32, u32) -> u32| {
            let powers = monomial.iter().zip(&taken).map(|(&(variable, all), &taken)| (variable, exponent(all, taken)));
            powers.filter(|power| power.1 > 0).collect()
        };
        visit(&part(|_, taken| taken), &part(|all, taken| all - taken));
        let mut room = 0;
        let has_room_after = |&i: &usize| {
            let can_give = taken[i] > 0 && room > 0;
            room += monomial[i].1 - taken[i];
            can_give
        };
        let Some(giver) = (0..taken.len()).rev().find(has_room_after) else { return };
        taken[giver] -= 1;
        (from, left) = (giver + 1, 1 + taken[giver + 1..].iter().sum::<u32>());
    }
}
