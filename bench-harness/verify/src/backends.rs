//! The instruction sets and thread counts that a run has, and those that it lacks.

use bm1pi::{DecodeVariant, Decoder, EncodeVariant, Encoder, VariantError};
use fixedpoint::Isa;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Beside one thread: an even split, an odd one, and more threads than short work has tasks.
const THREAD_COUNTS: [usize; 3] = [2, 3, 8];

pub struct Backends {
    pub(super) isas: Vec<Isa>,
    pub(super) pools: Vec<ThreadPool>,
    pub(super) decoders: Vec<(DecodeVariant, Decoder)>,
    pub(super) encoders: Vec<(EncodeVariant, Encoder)>,
    /// Each back end that cannot run here, and why.
    pub(super) skipped: Vec<String>,
}

impl Backends {
    pub fn detect() -> Self {
        let (isas, lacking): (Vec<Isa>, Vec<Isa>) = Isa::ALL
            .iter()
            .filter(|isa| isa.is_native())
            .partition(|isa| isa.is_supported());
        let mut skipped: Vec<String> = lacking
            .iter()
            .map(|isa| {
                format!(
                    "back end {isa} of fixedpoint, matrix and sqrt2: this CPU or build lacks it"
                )
            })
            .collect();
        let native = DecodeVariant::ALL.iter().filter(|each| each.is_native());
        let decoders = runnable("decoder", native, Decoder::new, &mut skipped);
        let native = EncodeVariant::ALL.iter().filter(|each| each.is_native());
        let encoders = runnable("encoder", native, Encoder::new, &mut skipped);
        let mut pools = Vec::new();
        for threads in THREAD_COUNTS {
            match ThreadPoolBuilder::new().num_threads(threads).build() {
                Ok(pool) => pools.push(pool),
                Err(error) => skipped.push(format!("{threads} threads: {error}")),
            }
        }
        Self {
            isas,
            pools,
            decoders,
            encoders,
            skipped,
        }
    }
}

fn runnable<V: Copy + 'static, K>(
    kind: &str,
    variants: impl Iterator<Item = &'static V>,
    new: fn(V) -> Result<K, VariantError>,
    skipped: &mut Vec<String>,
) -> Vec<(V, K)> {
    let mut kernels = Vec::new();
    for &variant in variants {
        match new(variant) {
            Ok(kernel) => kernels.push((variant, kernel)),
            Err(VariantError::Unsupported { name, needs }) => {
                skipped.push(format!(
                    "{kind} {name} of bm1pi: this CPU or build lacks {needs}"
                ));
            }
            Err(error) => skipped.push(format!("a {kind} of bm1pi: {error}")),
        }
    }
    kernels
}
