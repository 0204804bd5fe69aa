//! Binary files, built byte by byte. `programs/systems.rs` has those that NumPy, SciPy and Octave write.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use zip::write::SimpleFileOptions;

use crate::read;

fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn npy_entries_are_exact() {
    let doubles = |values: &[f64]| values.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>();
    for (bytes, expected) in [
        (npy("|i1", "(2, 2)", &[0x80, 1, 1, 0]), "-128*x1^2 + 2*x1*x2"),
        (npy("|b1", "(2, 2)", &[2, 1, 3, 0]), "x1^2 + 2*x1*x2"),
        (npy("<u8", "(1,)", &[0xff; 8]), "18446744073709551615*x1"),
        (npy(">i2", "(2,)", &[0xff, 0xfe, 1, 0]), "-2*x1 + 256*x2"),
        (
            npy("<f8", "(3,)", &doubles(&[0.1, -0.0, -6e18])),
            "3602879701896397/36028797018963968*x1 - 6000000000000000000*x3",
        ),
        (npy("<f4", "(1,)", &0.1f32.to_le_bytes()), "13421773/134217728*x1"),
        (npy("<f2", "(2,)", &[0x00, 0xbe, 0x01, 0x00]), "-3/2*x1 + 1/16777216*x2"),
        (npy("<c16", "(1, 1, 1)", &doubles(&[0.5, -2.0])), "(1/2 - 2*I)*x1^3"),
        (npy("<f8", "(2, 2)", &doubles(&[0.0, 0.1, 0.2, 0.0])), "T[0,1] = 0.1, but T[1,0] = 0.2"),
        (npy("<f8", "(1,)", &doubles(&[f64::NAN])), "NaN"),
        (npy("|O", "(1,)", b"code"), "pickled"),
        (npy("<f16", "(1,)", &[0; 16]), "dtype"),
        (npy("|i1", "(2, 3)", &[0; 6]), "2 x 3"),
        (npy("|i1", "(2, 2)", &[0; 5]), "needs 4 bytes of entries, and it has 5"),
        (npy("<i8", "(9999, 9999, 9999)", &[0; 8]), "!limit"),
        (npy("|i1", "()", &[0]), "order 0"),
    ] {
        let found = read(&bytes, ".npy");
        assert!(found == expected || (found.starts_with('!') && found.contains(expected)), "{found}");
    }
}

#[track_caller]
fn expect(bytes: &[u8], flags: &str, expected: &str) {
    let found = read(bytes, flags);
    assert!(found == expected || (found.starts_with('!') && found.contains(expected)), "{found}");
}

/// No part of a file may pass for a form, but a `.mat` file's header alone, which holds no array.
fn each_cut_is_refused(bytes: &[u8], extension: &str) {
    for length in 1..bytes.len() {
        let found = read(&bytes[..length], extension);
        // `M`, `MA` and so on are variables, and the padding at the end holds nothing.
        assert!(
            found.starts_with('!') || length < 14 || (extension == ".mat" && length > bytes.len() - 8),
            "{length}: {found}"
        );
    }
}

fn npz(arrays: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in arrays {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_npz_file_gives_its_only_array_or_the_one_picked() {
    let (a, b) = (npy("|i1", "(2, 2)", &[1, 2, 2, 3]), npy("|i1", "(1, 1, 1)", &[7]));
    let (one, two) = (npz(&[("a.npy", &a)]), npz(&[("a.npy", &a), ("b.npy", &b)]));
    expect(&one, "", "x1^2 + 4*x1*x2 + 3*x2^2");
    expect(&two, "", "several arrays: `a`, `b`; pick one with the option `array");
    expect(&two, "array=b", "7*x1^3");
    expect(&two, "array=c", "no array `c`; it has `a`, `b`");
    expect(&npz(&[]), "", "no array");
    expect(&npz(&[("xl/workbook.xml", b"")]), "", "save the table as CSV");
    each_cut_is_refused(&one, ".npz");
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_gzip_file_is_read_as_what_it_holds() {
    let table = gzip(b"2 1 1\n1 2 1\n1 1 2\n");
    expect(&table, ".tns.gz", "2*x1^2 + 2*x1*x2");
    expect(&table, ".gz", "could be a dense");
    expect(&gzip(&table), "", "compressed twice");
    each_cut_is_refused(&table, ".tns.gz");
}

/// Writes the elements of a `.mat` file in one byte order.
#[derive(Clone, Copy)]
struct Mat(fn(u32) -> [u8; 4]);

const LITTLE: Mat = Mat(u32::to_le_bytes);

impl Mat {
    fn words(self, words: &[u32]) -> Vec<u8> {
        words.iter().flat_map(|&word| self.0(word)).collect()
    }

    fn element(self, kind: u32, data: &[u8]) -> Vec<u8> {
        let length = data.len() as u32;
        let tag =
            if (1..=4).contains(&length) { self.words(&[length << 16 | kind]) } else { self.words(&[kind, length]) };
        let mut bytes = [&tag, data].concat();
        bytes.resize(if kind == 15 { bytes.len() } else { bytes.len().next_multiple_of(8) }, 0);
        bytes
    }

    fn variable(self, name: &str, flags: u32, shape: &[u32], parts: &[(u32, &[u8])]) -> Vec<u8> {
        let head = [(6, &self.words(&[flags, 0])[..]), (5, &self.words(shape)), (1, name.as_bytes())]
            .map(|(kind, data)| self.element(kind, data));
        let parts = parts.iter().map(|(kind, data)| self.element(*kind, data));
        self.element(14, &head.into_iter().chain(parts).flatten().collect::<Vec<_>>())
    }

    fn compressed(self, variable: &[u8]) -> Vec<u8> {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(variable).unwrap();
        self.element(15, &encoder.finish().unwrap())
    }

    fn file(self, variables: &[&[u8]]) -> Vec<u8> {
        let version: &[u8] = if self.0(1)[0] == 1 { b"\0\x01IM" } else { b"\x01\0MI" };
        [format!("{:124}", "MATLAB 5.0 MAT-file").as_bytes(), version, &variables.concat()].concat()
    }
}

#[test]
fn a_mat_file_is_read_in_either_byte_order_and_any_storage() {
    for mat in [LITTLE, Mat(u32::to_be_bytes)] {
        let doubles = mat.variable("T", 6, &[2, 2], &[(1, &[1, 0xfe, 0xfe, 3])]);
        expect(&mat.file(&[&doubles]), "", "x1^2 - 4*x1*x2 + 3*x2^2");
        expect(&mat.file(&[&mat.compressed(&doubles)]), "", "x1^2 - 4*x1*x2 + 3*x2^2");
        let complex =
            mat.variable("Z", 0x806, &[1, 1, 1], &[(6, &mat.words(&[70_000])), (7, &mat.words(&[0.5f32.to_bits()]))]);
        expect(&mat.file(&[&complex]), "", "(70000 + 1/2*I)*x1^3");
        let sparse =
            mat.variable("S", 5, &[3, 3], &[(5, &mat.words(&[2, 0])), (5, &mat.words(&[0, 1, 1, 2])), (2, &[4, 4])]);
        expect(&mat.file(&[&sparse]), "", "8*x1*x3");
        each_cut_is_refused(&mat.file(&[&doubles]), ".mat");
    }
}

#[test]
fn a_mat_file_hides_none_of_its_variables() {
    let (array, record) = (LITTLE.variable("T", 6, &[1, 1], &[(2, &[7])]), LITTLE.variable("s", 2, &[1, 1], &[]));
    let both = LITTLE.file(&[&LITTLE.compressed(&record), &array]);
    expect(&both, "", "several arrays: `s`, `T`");
    expect(&both, "array=T", "7*x1^2");
    expect(&both, "array=s", "`s` is a struct");
}

#[test]
fn a_mat_file_that_is_not_read_is_named() {
    expect(format!("{:124}\0\x02IM", "MATLAB 7.3 MAT-file").as_bytes(), "", "save -v7");
    expect(&LITTLE.words(&[0, 2, 2, 0, 2]), ".mat", "version 4");
    for (shape, data) in [(&[65536, 65536][..], &[1][..]), (&[2, 2], &[1, 2, 2]), (&[2, 2], &[1, 2, 2, 3, 4])] {
        expect(&LITTLE.file(&[&LITTLE.variable("T", 6, shape, &[(2, data)])]), "", "damaged");
    }
    for starts in [[0, 9, 9], [1, 1, 1], [0, 1, 0]] {
        let parts: [(u32, &[u8]); 3] = [(5, &LITTLE.words(&[0])), (5, &LITTLE.words(&starts)), (2, &[4])];
        expect(&LITTLE.file(&[&LITTLE.variable("S", 5, &[2, 2], &parts)]), "", "damaged");
    }
}

#[test]
fn a_bomb_is_past_a_limit() {
    // Containers that announce their size are refused before they are unpacked.
    expect(
        &LITTLE.file(&[&LITTLE
            .compressed(&[LITTLE.words(&[14, 1 << 30]), LITTLE.variable("T", 6, &[1, 1], &[])[8..].into()].concat())]),
        "",
        "!limit",
    );
    let mut archive = npz(&[("a.npy", &npy("|i1", "(1,)", &[1]))]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[directory + 24..][..4].copy_from_slice(&(1u32 << 30).to_le_bytes());
    expect(&archive, "", "!limit");
    // One that announces too little is unpacked no further.
    archive[directory + 24..][..4].copy_from_slice(&9u32.to_le_bytes());
    expect(&archive, "", "damaged");
    expect(&gzip(&[b' '; 1 << 20]).repeat(1000), "", "!limit");
}
