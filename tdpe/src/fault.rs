//! Deliberate mistakes, for tests that show that the kernel catches a wrong normaliser. They exist only with the
//! feature `faults`, and are chosen by the environment variable `TDPE_FAULT`.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    DroppedWeakening,
    MissingReset,
    SwappedInjection,
}

impl Fault {
    #[cfg(not(feature = "faults"))]
    #[inline(always)]
    pub(crate) fn is_injected(self) -> bool {
        false
    }

    #[cfg(feature = "faults")]
    #[inline]
    pub(crate) fn is_injected(self) -> bool {
        static INJECTED: std::sync::LazyLock<Option<Fault>> =
            std::sync::LazyLock::new(|| match std::env::var("TDPE_FAULT").ok()?.as_str() {
                "dropped-weakening" => Some(Fault::DroppedWeakening),
                "missing-reset" => Some(Fault::MissingReset),
                "swapped-injection" => Some(Fault::SwappedInjection),
                _ => None,
            });
        *INJECTED == Some(self)
    }
}
