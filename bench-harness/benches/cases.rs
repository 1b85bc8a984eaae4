//! Every case of the registry under criterion, as `CASE/SWEEP/SERIES/SIZE`.

use std::cell::LazyCell;
use std::time::Duration;

use bench_harness::cases;
use bench_harness::registry::process::Peers;
use bench_harness::registry::{Context, Sweep};
use criterion::{AxisScale, BenchmarkId, Criterion, PlotConfiguration, SamplingMode};

const SEED: u64 = 1;

fn bench_sweep(criterion: &mut Criterion, case: &str, sweep: &Sweep, context: &Context) {
    let mut group = criterion.benchmark_group(format!("{case}/{}", sweep.info.name));
    group.sampling_mode(SamplingMode::Flat);
    if !sweep.plan.sizes.criterion.contains(&0) {
        group.plot_config(PlotConfiguration::default().summary_scale(AxisScale::Logarithmic));
    }
    for &size in &sweep.plan.sizes.criterion {
        // Lazy, so that a benchmark that the filter leaves out costs nothing.
        let trial = LazyCell::new(|| sweep.trial(size, SEED));
        for (index, variant) in sweep.variants.iter().enumerate() {
            if size > variant.max_size.min(variant.criterion_max_size) || !variant.can_run(context)
            {
                continue;
            }
            let fail = |fault| -> ! { panic!("{case}: {} at {size}: {fault}", variant.name) };
            let mut runner = None;
            group.bench_function(BenchmarkId::new(&variant.name, size), |bencher| {
                let runner = runner.get_or_insert_with(|| {
                    let mut runner = trial
                        .runner(index, context)
                        .unwrap_or_else(|fault| fail(fault));
                    runner.warm_up().unwrap_or_else(|fault| fail(fault));
                    runner
                });
                bencher.iter_custom(|calls| {
                    let sample = runner.sample(calls).unwrap_or_else(|fault| fail(fault));
                    Duration::from_secs_f64(sample.seconds)
                });
            });
        }
    }
    group.finish();
}

fn main() {
    let peers = Peers::find().map(|program| Peers::open(&program));
    let context = Context {
        harness: Some(env!("CARGO_BIN_EXE_bench-harness").into()),
        peers: peers.transpose().unwrap_or_else(|error| panic!("{error}")),
        ..Context::default()
    };
    // Short, as there are hundreds of benchmarks. The command line overrides each of these.
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(20)
        .nresamples(5000)
        .configure_from_args();
    for case in cases::all() {
        for sweep in &case.sweeps {
            bench_sweep(&mut criterion, case.name, sweep, &context);
        }
    }
    criterion.final_summary();
}
