//! Constant-time prime-field arithmetic.
#![no_std]
