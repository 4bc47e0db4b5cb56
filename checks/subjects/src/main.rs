#![no_std]
#![no_main]

probe::main!(subjects::run);
