import PackageDescription

let package = Package(
    name: "NAME",
    // The first that have `Duration`.
    platforms: [.iOS(.v16), .macOS(.v13), .tvOS(.v16), .watchOS(.v9)],
    products: [.library(name: "NAME", targets: ["NAME"])],
    targets: [.target(name: "NAME")]
)
