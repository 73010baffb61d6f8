fn main() {
    // Cargo then notices a new data file too.
    println!("cargo::rerun-if-changed=../../data");
}
