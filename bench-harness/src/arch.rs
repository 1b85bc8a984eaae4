//! Loading and calling a user's function: the harness's only `unsafe`.
//!
//! Nothing can make foreign code safe to run. So this module is used only in a process that
//! exists for that one function, and the harness trusts nothing that the process says.
#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::OsStr;
use std::ops::Range;
use std::time::{Duration, Instant};
use std::{io, mem, ptr, slice};

use libloading::Library;
use region::{Allocation, Protection};

use crate::registry::function::Kind;
use crate::registry::process::wire::Batch;

/// Memory that ends at a page which allows no access.
pub struct Arena {
    pages: Allocation,
    usable: Range<usize>,
}

impl Arena {
    pub fn new(bytes: usize) -> io::Result<Self> {
        let page = region::page::size();
        let end = bytes.next_multiple_of(page);
        let unavailable = |error| io::Error::other(format!("no memory for the arrays: {error}"));
        let pages = region::alloc(end + page, Protection::READ_WRITE).map_err(unavailable)?;
        let fence = pages.as_ptr::<u8>().wrapping_add(end);
        // SAFETY: this is the last page of our own allocation, and `bytes` never reaches it.
        unsafe { region::protect(fence, page, Protection::NONE) }.map_err(unavailable)?;
        let usable = end - bytes..end;
        Ok(Self { pages, usable })
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        let start = self
            .pages
            .as_mut_ptr::<u8>()
            .wrapping_add(self.usable.start);
        // SAFETY: `usable` lies in the writable pages, which the system zeroed, and the borrow of
        // `self` makes this the only reference to them.
        unsafe { slice::from_raw_parts_mut(start, self.usable.len()) }
    }
}

/// Sends on what `printf` has buffered.
pub fn flush_c_streams() {
    // SAFETY: C defines a null stream as all streams.
    unsafe { libc::fflush(ptr::null_mut()) };
}

pub enum LoadError {
    Library(String),
    Symbol,
}

/// A function of unknown signature, whose library is never unloaded.
pub struct Entry(unsafe extern "C" fn());

/// The calls of one sample.
pub struct Calls<'a> {
    pub kind: Kind,
    pub limb_bytes: usize,
    /// For each input, the bytes of the arena that hold its operands, and then its outputs.
    pub frames: &'a [Vec<Range<usize>>],
    /// The input to begin with.
    pub first: usize,
    pub batch: Batch,
    /// How many conversions count as one call.
    pub conversions: u64,
}

/// An input's arrays, and the number of elements in the first two.
struct Frame {
    arrays: [*mut u8; 4],
    lengths: [usize; 2],
}

type Bytes = *mut u8;
type ToCarthesian = unsafe extern "C" fn(u128, *mut i128, *mut i128);
type ToBm1pi = unsafe extern "C" fn(i128, i128) -> u128;
type Add = unsafe extern "C" fn(Bytes, Bytes, Bytes, usize);
type Mul = unsafe extern "C" fn(Bytes, Bytes, usize, Bytes, usize);
type Div = unsafe extern "C" fn(Bytes, Bytes, Bytes, usize, Bytes, usize);

impl Entry {
    pub fn load(library: &OsStr, symbol: &str) -> Result<Self, LoadError> {
        // SAFETY: the library's constructors are the user's code; see the module's comment.
        let library = unsafe {
            // All symbols now, so that one that is undefined is not taken for a crash.
            #[cfg(unix)]
            let library = libloading::os::unix::Library::open(Some(library), libc::RTLD_NOW);
            #[cfg(not(unix))]
            let library = Library::new(library);
            library.map(Library::from)
        };
        let library = library
            .map_err(|error| LoadError::Library(error.source().unwrap_or(&error).to_string()))?;
        // SAFETY: `Option` admits a null address, and the pointer outlives no library: see below.
        let address = unsafe { library.get::<Option<unsafe extern "C" fn()>>(symbol) };
        let address = address.ok().and_then(|address| *address);
        // A lookup goes on into the C library, whose `div` is not the user's.
        #[cfg(unix)]
        let address = address.filter(|&address| {
            let harness = libloading::os::unix::Library::this();
            // SAFETY: the address is only compared.
            let system = unsafe { harness.get::<*const ()>(symbol) };
            system.ok().is_none_or(|ours| *ours != address as *const ())
        });
        mem::forget(library);
        address.map(Self).ok_or(LoadError::Symbol)
    }

    /// # Panics
    /// If an array lies outside `arena`, or a conversion's arrays are unequal or misaligned.
    pub fn time(&self, arena: &mut Arena, calls: &Calls) -> Duration {
        let bytes = arena.bytes();
        let (base, available) = (bytes.as_mut_ptr(), bytes.len());
        let has_limbs = calls.kind.has_limbs();
        let unit = if has_limbs { calls.limb_bytes } else { 16 };
        let frame = |places: &Vec<Range<usize>>| {
            assert_eq!(places.len(), 3 + usize::from(calls.kind == Kind::Div));
            let mut arrays = [ptr::null_mut(); 4];
            for (array, place) in arrays.iter_mut().zip(places) {
                *array = base.wrapping_add(place.start);
                assert!(place.end <= available && place.len() >= unit);
                assert!(array.addr() % unit == 0 && (has_limbs || place.len() == places[0].len()));
            }
            let lengths = [0, 1].map(|operand| places[operand].len() / unit);
            Frame { arrays, lengths }
        };
        let frames: Vec<Frame> = calls.frames.iter().map(frame).collect();
        let address = self.0 as *const ();
        // SAFETY: the user says that the symbol has the signature of its kind, as in `hippasus.h`;
        // see the module's comment. Our own reads and writes are of the values of a conversion:
        // `convert` keeps `at` below their number, and `frame` checked bounds and alignment.
        unsafe {
            match calls.kind {
                Kind::ToCarthesian => {
                    let function = mem::transmute::<*const (), ToCarthesian>(address);
                    convert(&frames, calls, |[digits, real, imag, _], at| {
                        let part = |array: Bytes| array.cast::<i128>().add(at);
                        function(*digits.cast::<u128>().add(at), part(real), part(imag));
                    })
                }
                Kind::ToBm1pi => {
                    let function = mem::transmute::<*const (), ToBm1pi>(address);
                    convert(&frames, calls, |[real, imag, digits, _], at| {
                        let part = |array: Bytes| *array.cast::<i128>().add(at);
                        *digits.cast::<u128>().add(at) = function(part(real), part(imag));
                    })
                }
                Kind::Add => {
                    let function = mem::transmute::<*const (), Add>(address);
                    repeat(&frames, calls, |[a, b, out, _], [n, _]| {
                        function(out, a, b, n);
                    })
                }
                Kind::Mul => {
                    let function = mem::transmute::<*const (), Mul>(address);
                    repeat(&frames, calls, |[a, b, out, _], [a_len, b_len]| {
                        function(out, a, a_len, b, b_len);
                    })
                }
                Kind::Div => {
                    let function = mem::transmute::<*const (), Div>(address);
                    repeat(&frames, calls, |[a, b, quotient, rest], [a_len, b_len]| {
                        function(quotient, rest, a, a_len, b, b_len);
                    })
                }
            }
        }
    }
}

/// The timed loop, as the harness has it for its own variants.
fn repeat(frames: &[Frame], calls: &Calls, call: impl Fn([Bytes; 4], [usize; 2])) -> Duration {
    let (count, mut index) = (frames.len(), calls.first);
    let mut time = |calls: u64| {
        let start = Instant::now();
        for _ in 0..calls {
            call(frames[index].arrays, frames[index].lengths);
            index = if index + 1 == count { 0 } else { index + 1 };
        }
        start.elapsed()
    };
    time(calls.batch.warming);
    time(calls.batch.timed)
}

fn convert(frames: &[Frame], calls: &Calls, call: impl Fn([Bytes; 4], usize)) -> Duration {
    let conversions = calls.conversions;
    repeat(frames, calls, |arrays, [values, _]| {
        for done in (0..conversions).step_by(values) {
            let rest = (conversions - done).min(values as u64) as usize;
            (0..rest).for_each(|at| call(arrays, at));
        }
    })
}
