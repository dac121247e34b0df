//! Reading certificates.
