//! Any bytes as a certificate. What is certified must be what the fast normaliser gives, and print as one line.
#![no_main]

use tdpe_checker::Kernel;
use tdpe_core::Store;
use tdpe_fuzz::{budget, fast};
use tdpe_spec::Error;
use tdpe_spec::certificate::{self, Format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for block in certificate::split_any(bytes).unwrap_or_default() {
        Store::with(|store| match certificate::verify(Kernel::new(store), block, &budget()) {
            Ok(certified) => _ = cross_check(Kernel::new(store), certified),
            Err(error) => {
                assert!(!matches!(error, Error::Kernel(_) | Error::IllTyped(_)), "{error}");
                assert!(!error.to_string().contains(char::is_control), "{error:?}");
            }
        });
    }
});

/// Stops early, with `None`, at a limit.
fn cross_check<'s>(kernel: Kernel<'s>, certified: certificate::Certified<'s>) -> Option<()> {
    let line = certificate::report(certified, Format::Human, &budget()).ok()?;
    assert_eq!(line.find(char::is_control), Some(line.len() - 1), "{line:?}");

    let (strategy, input, output) = (certified.strategy(), certified.input(), certified.output());
    let ours = fast(tdpe::normalize(kernel, input, strategy, &budget()))?.output();
    assert_eq!(ours.term().to_string(), output.term().to_string());
    Some(())
}
