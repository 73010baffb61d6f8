impl Value for __support::Curve {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        let count = input.numbers.unsigned()?;
        let mut last_x = f32::NEG_INFINITY;
        for _ in 0..count {
            let [x, y] = [input.numbers.array()?, input.numbers.array()?].map(f32::from_le_bytes);
            require(last_x < x && x.is_finite() && y.is_finite())?;
            last_x = x;
        }
        require(count > 0)
    }

    fn read(input: &mut Reader<'_>) -> Self {
        Self(Value::read(input))
    }
}
