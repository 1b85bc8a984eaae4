//! What LaTeX calls the signs of mathematics.

use crate::script::{SUBSCRIPTS, SUPERSCRIPTS};

/// Where a small figure stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Script {
    Raised,
    Lowered,
}

impl Script {
    /// The position of a raised or lowered character, and its ordinary form.
    pub fn of(c: char) -> Option<(Self, char)> {
        let find = |figures: [char; 10], more: &str, ordinary: &str| {
            let small = figures.into_iter().chain(more.chars());
            let mut pairs = small.zip(('0'..='9').chain(ordinary.chars()));
            pairs.find(|&(small, _)| small == c).map(|(_, c)| c)
        };
        if c.is_ascii() {
            return None;
        }
        let raised = find(SUPERSCRIPTS, "⁻⁺ⁿⁱᵏ", "-+nik").map(|c| (Self::Raised, c));
        raised.or_else(|| find(SUBSCRIPTS, "₋₊ₙₖ", "-+nk").map(|c| (Self::Lowered, c)))
    }

    pub fn operator(self) -> char {
        match self {
            Self::Raised => '^',
            Self::Lowered => '_',
        }
    }
}

/// From α to ω, as Unicode orders them.
#[rustfmt::skip]
const GREEK: [&str; 25] = [
    r"\alpha", r"\beta", r"\gamma", r"\delta", r"\varepsilon", r"\zeta", r"\eta", r"\theta",
    r"\iota", r"\kappa", r"\lambda", r"\mu", r"\nu", r"\xi", "o", r"\pi", r"\rho", r"\varsigma",
    r"\sigma", r"\tau", r"\upsilon", r"\varphi", r"\chi", r"\psi", r"\omega",
];

#[rustfmt::skip]
const SIGNS: [(char, &str); 45] = [
    ('−', "-"), ('×', r"\times"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('÷', r"\div"), ('±', r"\pm"),
    ('≤', r"\le"), ('≥', r"\ge"), ('≠', r"\ne"), ('≈', r"\approx"), ('≡', r"\equiv"),
    ('∝', r"\propto"), ('∼', r"\sim"), ('→', r"\to"), ('←', r"\gets"), ('↔', r"\leftrightarrow"),
    ('↑', r"\uparrow"), ('↓', r"\downarrow"), ('⇒', r"\Rightarrow"), ('√', r"\surd"),
    ('⌊', r"\lfloor"), ('⌋', r"\rfloor"), ('⌈', r"\lceil"), ('⌉', r"\rceil"), ('∞', r"\infty"),
    ('∈', r"\in"), ('•', r"\bullet"), ('′', "{}'"), ('°', r"{}^{\circ}"), ('ℓ', r"\ell"),
    ('µ', r"\mu"), ('ϕ', r"\phi"), ('ϵ', r"\epsilon"), ('\u{2126}', r"\Omega"),
    ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"),
    ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"),
    ('Ω', r"\Omega"),
];

/// The command for a sign that the text fonts lack.
pub(super) fn maths(c: char) -> Option<&'static str> {
    match c {
        '\0'..='~' => None,
        'α'..='ω' => Some(GREEK[c as usize - 'α' as usize]),
        _ => SIGNS.iter().find(|(sign, _)| *sign == c).map(|sign| sign.1),
    }
}

/// The Greek capitals that TeX sets as the Latin ones that they look like.
pub(super) fn latin_twin(c: char) -> Option<char> {
    let mut pairs = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ".chars().zip("ABEZHIKMNOPTX".chars());
    pairs.find(|&(greek, _)| greek == c).map(|(_, latin)| latin)
}
