//! The finished output of one job, which waits for its turn to be printed.

use std::io::{self, Write};

use crate::args::Common;
use crate::failure::{Failure, Status};
use crate::json::Line;
use crate::present::Heading;
use crate::terminal::Terminal;

pub struct Output {
    pub status: Status,
    body: Body,
    /// Whether the body goes to standard error, because the certificate has standard output.
    displaced: bool,
    /// For standard error.
    remarks: String,
}

enum Body {
    Nothing,
    /// Text that a blank line sets off from the one before it.
    Paragraph(String),
    Line(Line),
}

impl Output {
    fn new(body: Body, remarks: String) -> Output {
        Output { status: Status::Answered, body, displaced: false, remarks }
    }

    pub fn paragraph(text: String, remarks: String) -> Output {
        Output::new(Body::Paragraph(text), remarks)
    }

    pub fn line(line: Line) -> Output {
        Output::new(Body::Line(line), String::new())
    }

    pub fn failed(heading: &Heading, failure: Failure, options: &Common, terminal: &Terminal) -> Output {
        let body = if options.json { Body::Line(Line::failed(heading, &failure)) } else { Body::Nothing };
        let mut output = Output::new(body, String::new());
        output.add(failure.about(&heading.label()), terminal);
        output
    }

    pub fn add(&mut self, failure: Failure, terminal: &Terminal) {
        self.status = self.status.max(failure.status);
        self.remarks.push_str(&failure.render(terminal.err_colour));
    }

    pub fn leave_stdout_free(&mut self) {
        self.displaced = true;
    }

    pub fn print(&self, terminal: &Terminal, first: bool) -> Result<(), Failure> {
        let write = |out: &mut dyn Write| match &self.body {
            Body::Nothing => Ok(()),
            Body::Paragraph(text) => write!(out, "{}{text}", if first { "" } else { "\n" }),
            Body::Line(line) => line.write(out),
        };
        let printed = if self.displaced {
            // As for any remark, a failure here has nowhere to be reported.
            let _ = write(&mut io::BufWriter::new(io::stderr().lock()));
            Ok(())
        } else {
            terminal.out(write)
        };
        terminal.err(&self.remarks);
        printed
    }
}
