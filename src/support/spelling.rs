//! Guesses which name a misspelt one was meant to be.

/// The candidate that `wrong` is most likely a misspelling of.
pub fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 80;
    if wrong.len() > LONGEST_NAME {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let length = wrong.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=5 => 1,
        _ => length.div_ceil(4),
    };
    let with_distance = |candidate: &'a str| {
        let name = candidate.to_lowercase();
        let distance = strsim::osa_distance(&wrong, &name);
        // One edit turns `sin` into `min`, so in a name of three letters only a swap counts.
        let is_plausible = length != 3 || sorted_letters(&wrong) == sorted_letters(&name);
        (distance <= allowed && is_plausible).then_some((distance, candidate))
    };
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .filter_map(with_distance)
        .min()
        .map(|(_, candidate)| candidate)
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
