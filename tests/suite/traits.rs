//! Generic code over crypto-bigint's traits, and calls that those traits must not disturb.

use crate::oracle::narrow;
use crate::{B64, extremes, pairs};
use qed_ct::crypto_bigint::{
    self as bigint, CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Choice, ConstOne, ConstZero,
    CtAssign, CtEq, CtNeg, CtSelect, Gcd, InvertMod, One, WrappingAdd, WrappingMul, WrappingNeg,
    WrappingSub, Zero,
};
use qed_ct::{Gaussian, Kleinian};

type Element = Kleinian<B64>;

/// The sum, or zero if it overflows.
fn sum_or_zero<T: CheckedAdd + CtEq + CtSelect + Zero>(x: &T, y: &T) -> T {
    x.checked_add(y).unwrap_or(T::zero())
}

#[test]
fn each_trait_agrees_with_its_method() {
    let (edges, yes) = (extremes(64), Choice::TRUE);
    for pair in pairs(edges.iter().step_by(3).cloned(), &edges) {
        let [x, y]: [Element; 2] = pair.each_ref().map(|x| narrow(x).unwrap());
        let bezout = bigint::Xgcd::xgcd(&x, &y).into_option();
        assert_eq!(bezout, x.checked_xgcd(&y).into_option());
        assert_eq!(bezout, bigint::Xgcd::xgcd_vartime(&x, &y).into_option());
        for (by_trait, by_method) in [
            (CheckedAdd::checked_add(&x, &y), x.checked_add(&y)),
            (CheckedSub::checked_sub(&x, &y), x.checked_sub(&y)),
            (CheckedMul::checked_mul(&x, &y), x.checked_mul(&y)),
            (CheckedDiv::checked_div(&x, &y), x.checked_div_rem(&y).map(|result| result.quotient)),
            (Gcd::gcd(&x, &y), x.checked_gcd(&y)),
            (Gcd::gcd_vartime(&x, &y), x.checked_gcd(&y)),
            (InvertMod::invert_mod(&x, &y), x.checked_invert_mod(&y)),
        ] {
            assert_eq!(by_trait.into_option(), by_method.into_option(), "{x} {y}");
        }
        assert_eq!(sum_or_zero(&x, &y), x.checked_add(&y).unwrap_or(Element::ZERO));
        assert_eq!(WrappingAdd::wrapping_add(&x, &y), x.wrapping_add(&y));
        assert_eq!(WrappingSub::wrapping_sub(&x, &y), x.wrapping_sub(&y));
        assert_eq!(WrappingMul::wrapping_mul(&x, &y), x.wrapping_mul(&y));
        assert_eq!([x.ct_neg(!yes), x.ct_neg(yes)], [x, WrappingNeg::wrapping_neg(&x)]);
        assert_eq!([x.ct_select(&y, !yes), x.ct_select(&y, yes)], [x, y]);
        assert_eq!(CtEq::ct_eq(&x, &y).to_bool(), pair[0] == pair[1]);
        assert_eq!(Zero::is_zero(&x).to_bool(), x == <Element as ConstZero>::ZERO);
        assert_eq!(num_traits::Zero::is_zero(&x), x == num_traits::Zero::zero());
        assert_eq!(One::is_one(&x).to_bool(), x == <Element as ConstOne>::ONE);
        let mut table = [x, x];
        table.ct_assign(&[x, y], yes);
        assert_eq!(table, [x, y]);
    }
}

/// As a program written before the traits were there may have it.
mod with_everything_in_scope {
    use super::{B64, Gaussian};
    use qed_ct::crypto_bigint::*;
    use qed_ct::subtle::{self, *};

    #[test]
    fn calls_keep_their_types() {
        let (x, y) = (Gaussian::<B64>::ONE, Gaussian::new(I64::ZERO, I64::ONE));
        let choices: [subtle::Choice; 6] = [
            x.ct_eq(&x),
            x.ct_ne(&y),
            Gaussian::ct_eq(&y, &y),
            [x, y].ct_eq(&[x, y]),
            [x, y][..].ct_ne(&[y, x][..]),
            !x.is_zero(),
        ];
        assert!(choices.into_iter().all(bool::from));
        let results: [subtle::CtOption<_>; 3] =
            [x.checked_add(&y), x.checked_sub(&y), x.checked_mul(&y)];
        assert_eq!(results.map(|result| result.unwrap().to_string()), ["1+1*i", "1-1*i", "0+1*i"]);
        assert_eq!(x.wrapping_mul(&Gaussian::<{ 2 * B64 }>::W).wrapping_neg(), -y);
        let division = x.checked_div_rem(&y);
        assert!(bool::from(
            division.ct_eq(&division) & division.unwrap().ct_eq(&division.unwrap())
        ));
    }
}
