//! The libraries as WebAssembly, for the playground's page. It decides nothing: it turns requests into calls, and
//! results into JSON.
//!
//! The page calls [`reserve`], writes a request there, calls [`respond`], and reads the reply at [`address`].
#![expect(unsafe_code, reason = "an exported function must keep its name")]

mod builder;
mod certificate;
mod reply;
mod request;
mod sheet;
mod source;
mod statement;

use std::cell::RefCell;

use tdpe_limits::Meter;

#[global_allocator]
static METER: Meter = Meter;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request: one line of JSON, and then the bytes of any file that it is about.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    address()
}

/// Replaces the request by its reply, and gives the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn respond() -> usize {
    BUFFER.set(request::reply(&BUFFER.take()).to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}

/// Where the request or the reply is.
#[unsafe(no_mangle)]
pub extern "C" fn address() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}
