use super::*;

fn sample() -> Sheet {
    let mut grid = Table::grid();
    grid.align(0, Align::Left).align(3, Align::Left);
    grid.small_row(["", "1", "", "carry"])
        .row(["+", "", "9"])
        .rule()
        .row(["", "1", "0"]);
    let mut table = Table::new(["name", "n"]);
    table
        .align(0, Align::Left)
        .align(1, Align::Left)
        .align(1, Align::Right);
    table.row(["a|b", "−10"]).rule().row(["[x]"]);
    let mut sheet = Sheet::new("50% of β²");
    sheet
        .text("1. x₁ < $y_")
        .table(grid)
        .table(table)
        .table(Table::new(["empty"]))
        .data("n", 3);
    sheet
}

#[test]
fn text_is_aligned() {
    let expected = "50% of β²\n\n1. x₁ < $y_\n\n  1     carry\n+   9\n  ---\n  1 0\n\n\
                    name    n\n---------\na|b   −10\n---------\n[x]\n";
    assert_eq!(sample().render(Format::Text), expected);
}

#[test]
fn markdown_is_escaped() {
    let expected = r"### 50% of β²

1\. x₁ \< \$y\_

|  |  |  |  |
| :-- | --: | --: | :-- |
|  | *1* |  | *carry* |
| + |  | 9 |  |
|  | **1** | **0** |  |

| name | n |
| :-- | --: |
| a\|b | −10 |
| **\[x\]** |  |
";
    assert_eq!(sample().render(Format::Markdown), expected);
}

#[test]
fn latex_is_escaped() {
    let expected = r"\pagestyle{empty}
\begin{document}
\raggedright
\textbf{\boldmath 50\% of ${\beta}{{}^{2}}$}

1. x${{}_{1}}$ \textless{} \textup{\char36}y\texttt{\char95}

{\setlength{\tabcolsep}{3pt}
\begin{tabular}{lccl}
 & {\scriptsize 1} &  & {\scriptsize carry} \\
+ &  & 9 &  \\
\cline{2-3}
 & 1 & 0 &  \\
\end{tabular}}

{\setlength{\tabcolsep}{6pt}
\begin{tabular}{lr}
name & n \\ \hline
a\textbar{}b & ${-}$10 \\
\cline{1-2}
{[}x] &  \\
\end{tabular}}
\end{document}
";
    let latex = sample().render(Format::Latex);
    assert!(latex.ends_with(expected), "{latex}");
}

#[test]
fn typed_text_prints_as_typed() {
    for (typed, latex) in [
        ("--x", r"-\kern0pt{}-x"),
        ("\"q\"", r"\texttt{\char34}q\texttt{\char34}"),
        ("it's 'a", r"it's {\usefont{OT1}{cmtt}{m}{n}\char13}a"),
        ("łódź", "łódź"),
        ("ę", r"{\fontencoding{T1}\selectfont ę}"),
        ("e\u{301}", r"\'{e}"),
        ("μµΩΑ", r"${\mu}{\mu}{\Omega}$A"),
        (
            r"\x{}",
            r"\textbackslash{}x\textbraceleft{}\textbraceright{}",
        ),
        ("a\n\nb中", "a  b(U+4E2D)"),
    ] {
        assert_eq!(escape_latex(typed), latex);
    }
    assert_eq!(superscript(-12) + &subscript(-90), "⁻¹²₋₉₀");
}

#[test]
fn formulas_are_in_maths_mode_and_unmarked_elsewhere() {
    let mut sheet = Sheet::working("");
    sheet
        .text("So $⌊𝑥₁² ÷ 1:2⌋ ≤ −af.8...₁₆ × √2$, always.")
        .table(Table::new(["$β⁻¹$"]).with_rows(vec![["1$, then $2"], ["$no$"]]));
    let text = "\n\nSo ⌊x₁² ÷ 1:2⌋ ≤ −af.8...₁₆ × √2, always.\n\n      β⁻¹\n---------\n1, then 2\n       no\n";
    assert_eq!(sheet.render(Format::Text), text);
    let latex = sheet.render(Format::LatexFragment);
    for piece in [
        r"So $\lfloor x_{1}^{2} \div 1{:}2\rfloor \le -\text{af{}.8}\ldots _{16} \times \sqrt{2}$, always.",
        r"$\beta ^{-1}$\cr",
        r"$1$, then $2$\cr",
        r"}no\cr",
    ] {
        assert!(latex.contains(piece), "{piece} in {latex}");
    }
}

#[test]
fn matrices_stand_side_by_side() {
    let matrix = |rows: &[&[&str]]| {
        let row = |row: &&[&str]| row.iter().map(|cell| cell.to_string()).collect();
        Term::Matrix(rows.iter().map(row).collect())
    };
    let mut sheet = Sheet::working("");
    let terms = [
        matrix(&[&["1", "−10"], &["22", "3"], &["4", "5"]]),
        Term::Formula("= 𝑀".into()),
    ];
    sheet.equation(terms.into());
    assert_eq!(
        sheet.render(Format::Text),
        "\n\n[ 1 −10]\n[22   3] = M\n[ 4   5]\n"
    );
    assert!(
        sheet
            .render(Format::LatexFragment)
            .contains("1&-10\\\\\n22&3")
    );
    let json: Value = sheet.render(Format::Json).parse().unwrap();
    assert_eq!(json["blocks"][0]["terms"][1], "= M");
}

#[test]
fn latex_makes_room_for_long_numbers() {
    let mut sheet = Sheet::working("");
    let table = Table::new(["n"]).with_rows(vec![["7".repeat(200)]]);
    sheet.text(format!("${}$", "8".repeat(45))).table(table);
    let latex = sheet.render(Format::Latex);
    assert!(latex.contains("paperwidth=1182pt"), "{latex}");
    assert_eq!(latex.matches("\\penalty").count(), 11);
}

#[test]
fn a_fragment_wraps_a_wide_table_and_then_gives_it_up() {
    let fragment = |cell: String| {
        let table = Table::new(["n"]).with_rows(vec![[cell]]);
        let latex = Sheet::working("")
            .table(table)
            .render(Format::LatexFragment);
        (
            latex.matches("\\cr").count(),
            latex.contains("\\hangindent"),
        )
    };
    // The template, the header and the rule end in \cr too.
    assert_eq!(fragment("1 + 2".into()), (4, false));
    assert_eq!(fragment(["12345678"; 6].join(" + ")), (5, false));
    assert_eq!(fragment("1".repeat(80)), (4, true));
    assert_eq!(fragment("1".repeat(200)), (0, true));
}

#[test]
fn a_table_of_too_many_columns_is_set_as_several_with_its_keys() {
    let row = ["7".into(), "1".repeat(30), "2".repeat(30), "3".into()];
    let table = Table::new(["k", "a", "b", "c"]).keyed_by(1);
    let latex =
        (Sheet::working("").table(table.with_rows(vec![row]))).render(Format::LatexFragment);
    for header in ["\nk&a&b&c\\cr", "\nk&a\\cr", "\nk&b&c\\cr"] {
        assert_eq!(latex.matches(header).count(), 1, "{header} in {latex}");
    }
}

#[test]
fn latex_breaks_only_long_tables_across_pages() {
    let latex = |rows: usize| {
        let table = Table::new(["n"]).with_rows((0..rows).map(|n| [n * n]).collect());
        Sheet::new("").table(table).render(Format::Latex)
    };
    assert!(latex(30).contains("{tabular}"));
    assert!(latex(31).contains("{longtable}{r}\n900 \\kill\nn \\\\ \\hline\n\\endhead\n0 "));
}

#[test]
fn json_holds_the_cells_and_the_data() {
    let json: Value = sample().render(Format::Json).parse().unwrap();
    assert_eq!((&json["version"], &json["n"]), (&1.into(), &3.into()));
    assert_eq!(json["blocks"][0]["text"], "1. x₁ < $y_");
    let table = serde_json::json!({
        "type": "table", "header": ["name", "n"], "rows": [["a|b", "−10"], ["[x]", ""]], "rules_above": [1],
    });
    assert_eq!(json["blocks"][2], table);
    assert_eq!(json["blocks"][1]["type"], "grid");
}
