//! The curve y² = x³ − 3x over F_p (RFC 6508 section 2.1).

use crypto_bigint::Choice;
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::field::{self, Fp, OCTETS};
use super::multiples::Group;
use super::parameters;

/// `04`, x and y.
pub(crate) const POINT_OCTETS: usize = 1 + 2 * OCTETS;

/// A point of the curve other than infinity.
#[derive(Clone, Copy, Default)]
pub(super) struct Affine {
    pub(super) x: Fp,
    pub(super) y: Fp,
}

impl DefaultIsZeroes for Affine {}

impl Affine {
    pub(super) const BASE: Self = Self {
        x: Fp::constant(parameters::BASE_X),
        y: Fp::constant(parameters::BASE_Y),
    };

    /// `None` unless both coordinates are below p and satisfy the curve's equation.
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        let coordinates = octets
            .strip_prefix(&[4])
            .filter(|_| octets.len() == POINT_OCTETS)?;
        let (x, y) = coordinates.split_at(OCTETS);
        let (x, y) = (Fp::from_octets(x)?, Fp::from_octets(y)?);
        let is_on_curve = y.square().equals(&(x.square() * x - triple(x)));
        is_on_curve.to_bool().then_some(Self { x, y })
    }

    pub(super) fn to_octets(self) -> [u8; POINT_OCTETS] {
        let mut octets = [4; POINT_OCTETS];
        octets[1..=OCTETS].copy_from_slice(&self.x.to_octets());
        octets[1 + OCTETS..].copy_from_slice(&self.y.to_octets());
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
pub(super) struct Jacobian {
    x: Fp,
    y: Fp,
    pub(super) z: Fp,
}

/// The third point of a tangent or chord, mirrored, and that line's slope times the point's z.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub(super) point: Jacobian,
    pub(super) rise: Fp,
}

impl DefaultIsZeroes for Step {}

fn triple(element: Fp) -> Fp {
    element.double() + element
}

impl Jacobian {
    pub(super) fn is_infinity(&self) -> Choice {
        self.z.equals(&Fp::ZERO)
    }

    pub(super) fn equals(&self, other: &Affine) -> Choice {
        let (run, rise) = self.distance_to(other);
        run.equals(&Fp::ZERO) & rise.equals(&Fp::ZERO) & !self.is_infinity()
    }

    /// The differences in x and in y, times z² and z³.
    fn distance_to(&self, other: &Affine) -> (Fp, Fp) {
        let zz = self.z.square();
        (other.x * zz - self.x, other.y * zz * self.z - self.y)
    }

    /// Doubles any point. The slope is 3(x² − 1) / 2y.
    pub(super) fn tangent(&self) -> Step {
        let zz = self.z.square();
        let rise = triple((self.x - zz) * (self.x + zz));
        let two_y = self.y.double();
        let four_yy = two_y.square();
        let scaled_x = self.x * four_yy;
        let x = rise.square() - scaled_x.double();
        let y = rise * (scaled_x - x) - four_yy.square().half();
        let point = Self {
            x,
            y,
            z: two_y * self.z,
        };
        Step { point, rise }
    }

    /// Adds another point. If `self` is infinity or equals `other`, z wrongly comes out as 0.
    pub(super) fn chord(&self, other: &Affine) -> Step {
        let (run, rise) = self.distance_to(other);
        let run_squared = run.square();
        let run_cubed = run_squared * run;
        let scaled_x = self.x * run_squared;
        let x = rise.square() - run_cubed - scaled_x.double();
        let y = rise * (scaled_x - x) - self.y * run_cubed;
        let point = Self {
            x,
            y,
            z: self.z * run,
        };
        Step { point, rise }
    }

    pub(super) fn divided(&self, z_inverse: Fp) -> Affine {
        let squared = z_inverse.square();
        Affine {
            x: self.x * squared,
            y: self.y * squared * z_inverse,
        }
    }
}

impl Group for Jacobian {
    type Affine = Affine;

    const IDENTITY: Self = Self {
        x: Fp::ONE,
        y: Fp::ONE,
        z: Fp::ZERO,
    };

    fn from_affine(point: &Affine) -> Self {
        Self {
            x: point.x,
            y: point.y,
            z: Fp::ONE,
        }
    }

    fn double(&self) -> Self {
        self.tangent().point
    }

    fn add(&self, other: &Affine) -> Self {
        let Step {
            point: mut sum,
            rise,
        } = self.chord(other);
        let is_same_point = sum.is_infinity() & rise.equals(&Fp::ZERO) & !self.is_infinity();
        // The one branch on a point's value. Filling a table takes it once a row. A multiplication
        // takes it only for a few scalars next to q, which a hash or a random draw does not give.
        let is_same_point = is_same_point.to_bool();
        #[cfg(memcheck)]
        let is_same_point = memcheck::Public::SamePoint.declassify(is_same_point);
        if is_same_point {
            return self.double();
        }
        sum.assign_if(&Self::from_affine(other), self.is_infinity());
        sum
    }

    fn to_affine_all(points: &[Self]) -> Option<Vec<Affine>> {
        let zs = Zeroizing::new(Vec::from_iter(points.iter().map(|point| point.z)));
        let inverses = field::invert_all(&zs)?;
        let pairs = points.iter().zip(inverses.iter());
        Some(
            pairs
                .map(|(point, &inverse)| point.divided(inverse))
                .collect(),
        )
    }

    fn to_affine(&self) -> Option<Affine> {
        Some(self.divided(self.z.invert()?))
    }

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.x.assign_if(&other.x, choice);
        self.y.assign_if(&other.y, choice);
        self.z.assign_if(&other.z, choice);
    }

    fn assign_affine_if(point: &mut Affine, other: &Affine, choice: Choice) {
        point.x.assign_if(&other.x, choice);
        point.y.assign_if(&other.y, choice);
    }

    fn negate_if(point: &mut Affine, choice: Choice) {
        point.y.assign_if(&-point.y, choice);
    }
}
