//! Turns `FIELDS=p256,p384` into `cfg`s, so that a build holds our side of those fields alone.

fn main() {
    println!("cargo::rerun-if-env-changed=FIELDS");
    println!("cargo::rustc-check-cfg=cfg(some_fields)");
    println!("cargo::rustc-check-cfg=cfg(field, values(any()))");
    let fields = std::env::var("FIELDS").unwrap_or_default();
    for field in fields.split(',').filter(|field| !field.is_empty()) {
        println!("cargo::rustc-cfg=some_fields");
        println!("cargo::rustc-cfg=field={field:?}");
    }
}
