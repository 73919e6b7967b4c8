//! How much the seeded tests do.

/// `IDEALIFT_TEST_EFFORT` multiplies the number of seeds.
pub fn effort() -> usize {
    std::env::var("IDEALIFT_TEST_EFFORT").map_or(1, |text| {
        text.parse().ok().filter(|&effort| effort > 0).expect("the effort is a positive integer")
    })
}
