impl Value for __support::DateTime {
    fn check(input: &mut Checker<'_>) -> Option<()> {
        const YEARS_1_TO_9999: Range<i64> = -62_135_596_800_000..253_402_300_800_000;
        require(YEARS_1_TO_9999.contains(&input.numbers.signed()?))
    }

    fn read(input: &mut Reader<'_>) -> Self {
        Self { unix_millis: Value::read(input) }
    }
}
