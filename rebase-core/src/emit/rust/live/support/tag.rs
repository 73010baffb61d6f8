impl Value for __support::Tag {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        <&str>::check(input)
    }

    fn read(input: &mut Reader<'_>) -> Self {
        Self(Value::read(input))
    }
}
