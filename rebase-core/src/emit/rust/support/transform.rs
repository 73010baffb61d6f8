impl ::core::default::Default for Transform {
    /// The transform that changes nothing, so its scale is one.
    fn default() -> Self {
        Self {
            location: Vector { x: 0.0, y: 0.0, z: 0.0 },
            rotation: Rotator { pitch: 0.0, yaw: 0.0, roll: 0.0 },
            scale: Vector { x: 1.0, y: 1.0, z: 1.0 },
        }
    }
}
