//! Guesses which name a misspelt one was meant to be.

/// The candidate that `wrong` is most likely a misspelling of.
pub fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 80;
    if wrong.len() > LONGEST_NAME {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let with_distance = |name: &'a str| Some((distance(&wrong, &name.to_lowercase())?, name));
    let (_, nearest) = candidates.into_iter().filter_map(with_distance).min()?;
    Some(nearest)
}

/// How many slips of the finger lie between two names, if so few that one may be meant as the other.
fn distance(wrong: &str, name: &str) -> Option<usize> {
    let length = wrong.chars().count();
    let allowed = match length {
        0..=2 => 0,
        // With one letter of three changed, `sin` is `min`. So the letters may only be swapped.
        3 => usize::from(sorted_letters(wrong) == sorted_letters(name)),
        4..=5 => 1,
        _ => length.div_ceil(4),
    };
    if name.chars().count().abs_diff(length) > allowed {
        return None;
    }
    Some(strsim::osa_distance(wrong, name)).filter(|&slips| slips <= allowed)
}

fn sorted_letters(name: &str) -> Vec<char> {
    let mut letters: Vec<char> = name.chars().collect();
    letters.sort_unstable();
    letters
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn a_guess_for_a_short_name_is_closer_than_for_a_long_one() {
        let names = ["xP", "cons", "in", "min", "map", "val", "reverse"];
        for unrelated in ["exp", "cos", "sin", "value"] {
            assert_eq!(nearest(unrelated, names), None, "{unrelated}");
        }
        for (wrong, meant) in [
            ("xp", "xP"),
            ("mpa", "map"),
            ("conz", "cons"),
            ("revers", "reverse"),
            ("rivarse", "reverse"),
        ] {
            assert_eq!(nearest(wrong, names), Some(meant));
        }
    }
}
