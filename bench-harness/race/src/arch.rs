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

    /// Makes one call, on the first input. Gives a register that it had to preserve and did not.
    #[cfg(all(target_arch = "x86_64", unix, not(hippasus_portable)))]
    pub fn call_watched(&self, arena: &mut Arena, calls: &Calls) -> Option<&'static str> {
        const REGISTERS: [&str; 6] = ["rbx", "rbp", "r12", "r13", "r14", "r15"];
        let marks = [1, 2, 3, 4, 5, 6].map(|register| 0x9e37_79b9_7f4a_7c00_usize + register);
        let Frame { arrays, lengths } = frames(arena, calls).swap_remove(0);
        let ([a, b, c, d], [a_len, b_len]) = (arrays.map(|at| at.expose_provenance()), lengths);
        let mut after = marks;
        // SAFETY: as in `time`. The System V convention passes all these arguments in six
        // registers, a 128-bit one in two. The two pushes keep the stack aligned, and whatever
        // the function may have changed is declared or restored.
        unsafe {
            let half = |array: usize, half: usize| *arrays[array].cast::<usize>().add(half);
            let arguments = match calls.kind {
                Kind::ToCarthesian => [half(0, 0), half(0, 1), b, c, 0, 0],
                Kind::ToBm1pi => [half(0, 0), half(0, 1), half(1, 0), half(1, 1), 0, 0],
                Kind::Add => [c, a, b, a_len, 0, 0],
                Kind::Mul => [c, a, a_len, b, b_len, 0],
                Kind::Div => [c, d, a, a_len, b, b_len],
            };
            let mut result = [0_usize; 2];
            std::arch::asm!(
                "push rbx",
                "push rbp",
                "mov rbx, rax",
                "mov rbp, r10",
                "call r11",
                "cld",
                "mov rdi, rbx",
                "mov rsi, rbp",
                "pop rbp",
                "pop rbx",
                inout("rdi") arguments[0] => after[0],
                inout("rsi") arguments[1] => after[1],
                inout("rdx") arguments[2] => result[1],
                in("rcx") arguments[3],
                in("r8") arguments[4],
                in("r9") arguments[5],
                inout("rax") marks[0] => result[0],
                in("r10") marks[1],
                in("r11") self.0,
                inout("r12") after[2],
                inout("r13") after[3],
                inout("r14") after[4],
                inout("r15") after[5],
                clobber_abi("sysv64"),
            );
            if calls.kind == Kind::ToBm1pi {
                *arrays[2].cast() = result;
            }
        }
        let changed = (0..REGISTERS.len()).find(|&register| after[register] != marks[register]);
        changed.map(|register| REGISTERS[register])
    }

    /// Makes the call. Registers are watched only on x86-64.
    #[cfg(not(all(target_arch = "x86_64", unix, not(hippasus_portable))))]
    pub fn call_watched(&self, arena: &mut Arena, calls: &Calls) -> Option<&'static str> {
        self.time(arena, calls);
        None
    }

    pub fn time(&self, arena: &mut Arena, calls: &Calls) -> Duration {
        let frames = frames(arena, calls);
        let address = self.0 as *const ();
        // SAFETY: the user says that the symbol has the signature of its kind, as in `hippasus.h`;
        // see the module's comment. Our own reads and writes are of the values of a conversion:
        // `convert` keeps `at` below their number, and `frames` checked bounds and alignment.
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

/// # Panics
/// If an array lies outside `arena`, or a conversion's arrays are unequal or misaligned.
fn frames(arena: &mut Arena, calls: &Calls) -> Vec<Frame> {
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
    calls.frames.iter().map(frame).collect()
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
