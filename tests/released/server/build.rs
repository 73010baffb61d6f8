fn main() {
    // Lets cargo notice a new data file. The macro tracks the others itself.
    println!("cargo::rerun-if-changed=../data");
}
