//! Gates, and sums of numbers in binary, so that a number costs its digits.

use super::cnf::{Cnf, Grounded};
use super::sat::{FALSE, Lit, TRUE};

/// Sums up to this number are counted in unary, where the solver sees more than through adders.
const MAX_UNARY_SUM: u64 = 8;

/// A literal, and the exponent of the power of two that it adds if it holds.
pub type Digit = (Lit, u32);

impl Cnf<'_> {
    pub fn and(&mut self, lits: impl IntoIterator<Item = Lit>) -> Grounded<Lit> {
        let lits = Vec::from_iter(lits.into_iter().filter(|&lit| lit != TRUE));
        match lits[..] {
            _ if lits.contains(&FALSE) => Ok(FALSE),
            [] => Ok(TRUE),
            [only] => Ok(only),
            _ => {
                let all = self.variable();
                lits.iter().try_for_each(|&lit| self.add(&[-all], &[lit]))?;
                self.add(&[all], &Vec::from_iter(lits.iter().map(|lit| -lit))).map(|()| all)
            }
        }
    }

    pub fn or(&mut self, lits: impl IntoIterator<Item = Lit>) -> Grounded<Lit> {
        self.and(lits.into_iter().map(|lit| -lit)).map(|none| -none)
    }

    /// The last digit of the sum of three, and the carry.
    fn adder(&mut self, [a, b, c]: [Lit; 3]) -> Grounded<[Lit; 2]> {
        let twos = [self.and([a, b])?, self.and([a, c])?, self.and([b, c])?];
        let (carry, any, all) = (self.or(twos)?, self.or([a, b, c])?, self.and([a, b, c])?);
        let one = self.and([any, -carry])?;
        Ok([self.or([one, all])?, carry])
    }

    /// So many digits of the sum, the lowest first, and then whether it has more.
    pub fn total(&mut self, digits: &[Digit], width: u32) -> Grounded<Vec<Lit>> {
        let (mut column, mut total) = (Vec::new(), Vec::new());
        for exponent in 0..width {
            column.extend(digits.iter().filter(|digit| digit.1 == exponent && digit.0 != FALSE).map(|digit| digit.0));
            let mut carries = Vec::new();
            while column.len() > 1 {
                let [digit, carry] = self.adder([(); 3].map(|()| column.pop().unwrap_or(FALSE)))?;
                column.insert(0, digit);
                carries.push(carry);
            }
            total.push(column.pop().unwrap_or(FALSE));
            column = carries;
        }
        total.push(
            self.or(column.into_iter().chain(digits.iter().filter(|digit| digit.1 >= width).map(|digit| digit.0)))?,
        );
        Ok(total)
    }

    /// Unless one of `unless` holds, the digits add up to `n` at least if `reaches`, and else to less.
    pub fn sum(&mut self, unless: &[Lit], digits: &[Digit], n: u64, reaches: bool) -> Grounded {
        if n <= MAX_UNARY_SUM {
            let ones = digits
                .iter()
                .flat_map(|&(lit, exponent)| std::iter::repeat_n(lit, n.min(1 << exponent.min(u32::BITS)) as usize));
            return self.count(unless, &Vec::from_iter(ones), n, reaches);
        }
        let mut is_reached = TRUE;
        for (exponent, digit) in (0..).zip(self.total(digits, n.ilog2() + 1)?) {
            // Whether the digits so far reach those of n.
            is_reached =
                if n >> exponent & 1 == 1 { self.and([digit, is_reached])? } else { self.or([digit, is_reached])? };
        }
        self.add(unless, &[if reaches { is_reached } else { -is_reached }])
    }
}
