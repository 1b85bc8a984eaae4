//! Fetching the next piece of work while this one is computed.
//!
//! The hardware cannot follow a strip's many streams, and it drops hints that come faster than
//! memory answers. So the butterflies ask for two cache lines after every eight vectors.

use super::plan::{Plan, STRIP};
use crate::Limb;
use crate::arch::Backend;

/// The limbs in a cache line, and the lines in a piece.
const LINE: usize = 8;
const PIECE: usize = STRIP / LINE;

/// The rows of shorter transforms are in the second-level cache already.
const FETCHED_LEN: usize = 1 << 17;

/// Two series of pieces, each a strip wide. They are only hinted at, so they need not exist.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    next: [*const Limb; 2],
    /// The limbs from one piece to the next.
    stride: usize,
    lines_left: usize,
}

impl Ahead {
    pub(super) const NOTHING: Self = Self::pair([std::ptr::null(); 2], STRIP, 0);

    /// So many `pieces` from each of two places.
    pub(super) const fn pair(next: [*const Limb; 2], stride: usize, pieces: usize) -> Self {
        Self {
            next,
            stride,
            lines_left: pieces * PIECE,
        }
    }

    /// So many `pieces` from one place.
    pub(super) fn single(next: *const Limb, stride: usize, pieces: usize) -> Self {
        let half = pieces.div_ceil(2);
        Self::pair([next, next.wrapping_add(half * stride)], stride, half)
    }

    /// The row that the thread which has `row` will probably take next, and that after `fresh`.
    pub(super) fn rows<V>(plan: &Plan, row: &[V], fresh: Option<&[V]>) -> Self {
        let next = |row: &[V]| row.as_ptr().wrapping_add(plan.threads * row.len()).cast();
        let pieces = plan.row_len / STRIP;
        match fresh {
            _ if plan.len < FETCHED_LEN => Self::NOTHING,
            Some(fresh) => Self::pair([next(row), next(fresh)], STRIP, pieces),
            None => Self::single(next(row), STRIP, pieces),
        }
    }

    #[inline(always)]
    pub(super) fn is_done(&self) -> bool {
        self.lines_left == 0
    }

    #[inline(always)]
    pub(super) fn fetch(&mut self, cpu: impl Backend) {
        if !self.is_done() {
            self.lines_left -= 1;
            let step = match self.lines_left % PIECE {
                0 => self.stride.wrapping_sub(STRIP - LINE),
                _ => LINE,
            };
            for next in &mut self.next {
                cpu.prefetch_line(*next);
                *next = next.wrapping_add(step);
            }
        }
    }
}

/// Where to fetch the strip of `limbs` that begins at `start`. Limbs are not aligned: the strip's
/// first cache line came with the strip before, and it ends in one more.
#[inline(always)]
pub(super) fn unaligned(limbs: &[Limb], start: usize) -> *const Limb {
    limbs.as_ptr().wrapping_add(start + LINE - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Mutex;

    #[derive(Clone, Copy)]
    struct Recorder<'a>(&'a Mutex<Vec<usize>>);

    impl Backend for Recorder<'_> {
        fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
            work()
        }

        fn prefetch_line(self, line: *const Limb) {
            self.0.lock().unwrap().push(line.addr());
        }
    }

    /// The limbs that are asked for, counted from `origin`, in ascending order.
    fn asked(origin: &[Limb], ask: impl FnOnce(Recorder)) -> Vec<usize> {
        let lines = Mutex::new(Vec::new());
        ask(Recorder(&lines));
        let mut lines = lines.into_inner().unwrap();
        lines.sort_unstable();
        let index = |address| (address - origin.as_ptr().addr()) / size_of::<Limb>();
        lines.into_iter().map(index).collect()
    }

    #[test]
    fn every_line_of_every_piece_is_asked_for_once() {
        let limbs = [0; 4];
        let all = |mut ahead: Ahead| asked(&limbs, |cpu| (0..99).for_each(|_| ahead.fetch(cpu)));
        let lines = |starts: &[usize]| {
            let pieces = starts.iter().map(|&start| (start..start + 64).step_by(8));
            Vec::from_iter(pieces.flatten())
        };
        assert!(all(Ahead::NOTHING).is_empty());
        let single = Ahead::single(unaligned(&limbs, 2), 100, 3);
        assert_eq!(all(single), lines(&[9, 109, 209, 309]));
        let pair = [0, 1000].map(|start| limbs.as_ptr().wrapping_add(start));
        assert_eq!(all(Ahead::pair(pair, 64, 2)), lines(&[0, 64, 1000, 1064]));
        let strip = asked(&limbs, |cpu| cpu.prefetch(pair[1], 64));
        assert_eq!(strip, lines(&[1000]));
    }

    #[test]
    fn a_thread_asks_for_its_own_next_rows_if_the_transform_is_long() {
        let limbs = [0; 4096];
        let (row, fresh) = (&limbs[..1024], &limbs[3072..]);
        let next = |len, threads, fresh| {
            let plan = Plan::new::<crate::Decimal>(crate::Engine::auto(), len, 1).unwrap();
            let mut ahead = Ahead::rows(&Plan { threads, ..plan }, row, fresh);
            asked(&limbs, |cpu| (0..999).for_each(|_| ahead.fetch(cpu)))
        };
        let lines = |start: usize| Vec::from_iter((start..start + 1024).step_by(8));
        assert!(next(FETCHED_LEN / 2, 1, None).is_empty());
        assert_eq!(next(FETCHED_LEN, 3, None), lines(3072));
        let both = next(FETCHED_LEN, 1, Some(fresh));
        assert_eq!(both, [lines(1024), lines(4096)].concat());
    }
}
