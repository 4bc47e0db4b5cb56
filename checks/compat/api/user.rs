//! A user's crate. What the macros declare here is part of the public API.

primefold::prime_field! { pub Alias: "2^61 - 1" }
primefold::prime_field! { pub struct Own: "2^61 - 1" }
