//! Sharing a matrix among threads.

/// Deals the cells of a matrix to tasks, each of which takes a range of columns of every row.
///
/// `data` is the part of the matrix, row after row, from index `first`. `cell(start, slice)`
/// receives as much of each cell as lies in `data`, and the index at which that starts.
pub(super) fn deal<'a, T, C>(
    mut data: &'a mut [T],
    first: usize,
    (rows, tasks): (usize, usize),
    cell_len: usize,
    cell: impl Fn(usize, &'a mut [T]) -> C,
) -> Vec<Vec<C>> {
    let mut hands: Vec<Vec<C>> = (0..tasks).map(|_| Vec::with_capacity(rows)).collect();
    let mut start = first;
    for row in 0..rows {
        for (task, hand) in hands.iter_mut().enumerate() {
            let end = (row * tasks + task + 1) * cell_len;
            let (slice, rest) = data.split_at_mut(end.saturating_sub(start).min(data.len()));
            let len = slice.len();
            hand.push(cell(start, slice));
            (data, start) = (rest, start + len);
        }
    }
    hands
}
