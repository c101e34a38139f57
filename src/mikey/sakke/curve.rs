//! The curve y² = x³ − 3x over F_p (RFC 6508 section 2.1).

use crypto_bigint::Choice;
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::field::{self, Field};
use super::integers::{Fp, OCTETS};
use super::multiples::Group;
use super::parameters;

/// `04`, x and y.
pub(crate) const POINT_OCTETS: usize = 1 + 2 * OCTETS;

const BASE_X: Fp = Fp::constant(parameters::BASE_X);
const BASE_Y: Fp = Fp::constant(parameters::BASE_Y);

/// A point of the curve other than infinity.
#[derive(Clone, Copy, Default)]
pub(super) struct Affine<F> {
    pub(super) x: F,
    pub(super) y: F,
}

impl<F: Field> DefaultIsZeroes for Affine<F> {}

impl<F: Field> Affine<F> {
    /// P.
    pub(super) fn base() -> Self {
        Self {
            x: BASE_X.into(),
            y: BASE_Y.into(),
        }
    }

    /// `None` unless both coordinates are below p and satisfy the curve's equation.
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        let coordinates = octets
            .strip_prefix(&[4])
            .filter(|_| octets.len() == POINT_OCTETS)?;
        let (x, y) = coordinates.split_at(OCTETS);
        let x = F::from(Fp::from_octets(x)?);
        let y = F::from(Fp::from_octets(y)?);
        let [xx, yy] = F::products([(&x, &x), (&y, &y)]);
        let is_on_curve = yy.equals(&(xx.times(&x) - triple(x)));
        is_on_curve.to_bool().then_some(Self { x, y })
    }

    pub(super) fn to_octets(self) -> [u8; POINT_OCTETS] {
        let mut octets = [4; POINT_OCTETS];
        octets[1..=OCTETS].copy_from_slice(&self.x.reduced().to_octets());
        octets[1 + OCTETS..].copy_from_slice(&self.y.reduced().to_octets());
        octets
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            x: self.x,
            y: -self.y,
        }
    }
}

/// The point (x / z², y / z³), or infinity if z is 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Jacobian<F> {
    x: F,
    y: F,
    pub(super) z: F,
}

/// The third point of a tangent or chord, mirrored, and that line's slope times the point's z.
#[derive(Clone, Copy, Default)]
pub(super) struct Step<F> {
    pub(super) point: Jacobian<F>,
    pub(super) rise: F,
}

impl<F: Field> DefaultIsZeroes for Step<F> {}

fn triple<F: Field>(element: F) -> F {
    element.double() + element
}

impl<F: Field> Jacobian<F> {
    pub(super) fn is_infinity(&self) -> Choice {
        self.z.is_zero()
    }

    pub(super) fn equals(&self, other: &Affine<F>) -> Choice {
        let (run, rise) = self.distance_to(other);
        run.is_zero() & rise.is_zero() & !self.is_infinity()
    }

    /// The differences in x and in y, times z² and z³.
    fn distance_to(&self, other: &Affine<F>) -> (F, F) {
        let [zz, yz] = F::products([(&self.z, &self.z), (&other.y, &self.z)]);
        let [x, y] = F::products([(&other.x, &zz), (&yz, &zz)]);
        (x - self.x, y - self.y)
    }

    /// Doubles any point. The slope is 3(x² − 1) / 2y.
    pub(super) fn tangent(&self) -> Step<F> {
        let two_y = self.y.double();
        let [zz, four_yy] = F::products([(&self.z, &self.z), (&two_y, &two_y)]);
        let [third_of_rise, scaled_x] =
            F::products([(&(self.x - zz), &(self.x + zz)), (&self.x, &four_yy)]);
        let rise = triple(third_of_rise);
        let [rise_squared, z] = F::products([(&rise, &rise), (&two_y, &self.z)]);
        let x = rise_squared - scaled_x.double();
        let [climb, twice_scaled_y] = F::products([(&rise, &(scaled_x - x)), (&four_yy, &four_yy)]);
        let y = climb - twice_scaled_y.half();
        let point = Self { x, y, z };
        Step { point, rise }
    }

    /// Adds another point. If `self` is infinity or equals `other`, z wrongly comes out as 0.
    pub(super) fn chord(&self, other: &Affine<F>) -> Step<F> {
        let (run, rise) = self.distance_to(other);
        let [run_squared, rise_squared, z] =
            F::products([(&run, &run), (&rise, &rise), (&self.z, &run)]);
        let [run_cubed, scaled_x] = F::products([(&run, &run_squared), (&self.x, &run_squared)]);
        let x = rise_squared - run_cubed - scaled_x.double();
        let [climb, scaled_y] = F::products([(&rise, &(scaled_x - x)), (&self.y, &run_cubed)]);
        let y = climb - scaled_y;
        let point = Self { x, y, z };
        Step { point, rise }
    }

    pub(super) fn divided(&self, z_inverse: &F) -> Affine<F> {
        let [squared, y_over_z] = F::products([(z_inverse, z_inverse), (&self.y, z_inverse)]);
        let [x, y] = F::products([(&self.x, &squared), (&y_over_z, &squared)]);
        Affine { x, y }
    }
}

impl<F: Field> Group for Jacobian<F> {
    type Affine = Affine<F>;

    const IDENTITY: Self = Self {
        x: F::ONE,
        y: F::ONE,
        z: F::ZERO,
    };

    fn from_affine(point: &Affine<F>) -> Self {
        Self {
            x: point.x,
            y: point.y,
            z: F::ONE,
        }
    }

    fn double(&self) -> Self {
        self.tangent().point
    }

    fn add(&self, other: &Affine<F>) -> Self {
        let Step {
            point: mut sum,
            rise,
        } = self.chord(other);
        let was_infinity = self.is_infinity();
        let is_same_point = sum.is_infinity() & rise.is_zero() & !was_infinity;
        // The one branch on a point's value. Filling a table takes it once a row. A multiplication
        // takes it only for a few scalars next to q, which a hash or a random draw does not give.
        let is_same_point = is_same_point.to_bool();
        #[cfg(memcheck)]
        let is_same_point = memcheck::Public::SamePoint.declassify(is_same_point);
        if is_same_point {
            return self.double();
        }
        sum.assign_if(&Self::from_affine(other), was_infinity);
        sum
    }

    fn to_affine_all(points: &[Self]) -> Option<Vec<Affine<F>>> {
        let zs = Zeroizing::new(Vec::from_iter(points.iter().map(|point| point.z)));
        let inverses = field::invert_all(&zs)?;
        let pairs = points.iter().zip(inverses.iter());
        Some(
            pairs
                .map(|(point, inverse)| point.divided(inverse))
                .collect(),
        )
    }

    fn to_affine(&self) -> Option<Affine<F>> {
        Some(self.divided(&self.z.invert()?))
    }

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.x.assign_if(&other.x, choice);
        self.y.assign_if(&other.y, choice);
        self.z.assign_if(&other.z, choice);
    }

    fn pick(row: &[Affine<F>], choices: &[Choice]) -> Affine<F> {
        let entries = || row.iter().zip(choices.iter().copied());
        Affine {
            x: F::pick(entries().map(|(point, choice)| (&point.x, choice))),
            y: F::pick(entries().map(|(point, choice)| (&point.y, choice))),
        }
    }

    fn negate_if(point: &mut Affine<F>, choice: Choice) {
        point.y.assign_if(&-point.y, choice);
    }
}
