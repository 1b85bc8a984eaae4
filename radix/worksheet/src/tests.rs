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
\textbf{50\% of ${\beta}{{}^{2}}$}

1. x${{}_{1}}$ ${<}$ \char36{}y\_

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
a${|}$b & ${-}$10 \\
\cline{1-2}
{[}x] &  \\
\end{tabular}}
\end{document}
";
    let latex = sample().render(Format::Latex);
    assert!(latex.ends_with(expected), "{latex}");
}

#[test]
fn latex_has_a_command_for_every_symbol() {
    let latex = |text: &str| Sheet::new("").text(text).render(Format::Latex);
    for symbol in "−×·÷±≤≥≠≈→←√⌊⌋βΣ′⁻⁺ⁿⁱᵏ₋…–’\u{a0}".chars()
    {
        let latex = latex(&symbol.to_string());
        assert!(latex.is_ascii() && !latex.contains("U+"), "{symbol}");
    }
    assert!(latex(r"\x{>}^éð").contains(r"${\backslash}$x${\{}{>}{\}}$\^{}é(U+00F0)"));
    assert_eq!(superscript(-12) + &subscript(-90), "⁻¹²₋₉₀");
}

#[test]
fn latex_makes_room_for_long_numbers() {
    let table = Table::new(["n"]).with_rows(vec![["7".repeat(200) + " aw×"]]);
    let latex = Sheet::new("")
        .text("8".repeat(45))
        .table(table)
        .render(Format::Latex);
    assert!(latex.contains("paperwidth=1161pt"), "{latex}");
    assert_eq!(latex.matches("\\allowbreak").count(), 3);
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
