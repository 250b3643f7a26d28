//! The arguments that several commands share.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueEnum, ValueHint};
use signet_common::Session;
use signet_sml::DefaultType;
use signet_verify::Machine;

use crate::messages::{Format, Messages};

/// The stack that a front end may use for each level of nesting, in bytes.
const STACK_PER_LEVEL: usize = 8 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Dialect {
    /// The Definition of Standard ML alone
    Sml97,
    /// As SML/NJ reads it, which a .cm file implies
    Smlnj,
    /// As MLton reads it, which an .mlb file implies
    Mlton,
    /// As Poly/ML reads it
    Polyml,
    /// Ur as the 2008 manual has it
    Ur2008,
}

/// A program to read, and how to read it.
#[derive(Args, Clone, Debug)]
pub struct Inputs {
    /// Source or project files, which make one program in the order given, or a certificate if the command takes one.
    /// A folder stands for its project [default: the project here]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// The variant of the language [default: that of the compiler that the files are for]
    #[arg(long, value_enum)]
    pub dialect: Option<Dialect>,
    /// The folder that holds Ur/Web's basis.urs and top.ur
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub ur_lib: Option<PathBuf>,
    /// Set a path variable of .mlb and .urp files, or an anchor of .cm files
    #[arg(long = "path", value_name = "NAME=DIR", value_parser = path_variable)]
    pub variables: Vec<(String, PathBuf)>,
    /// Read path variables from a file of lines `NAME DIR`, as MLton's -mlb-path-map does
    #[arg(long = "mlb-path-map", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path_maps: Vec<PathBuf>,
    /// Set a variable of the preprocessor of .cm files [default value: 1]
    #[arg(long = "define", short = 'D', value_name = "NAME[=N]", value_parser = definition)]
    pub defines: Vec<(String, i64)>,
    /// Annotate every source, as MLton's -default-ann does: 'allowOrPats true'
    #[arg(long = "default-ann", value_name = "ANNOTATION")]
    pub default_annotations: Vec<String>,
    /// Make int, word or real this sized type, as MLton's -default-type does
    #[arg(long = "default-type", value_name = "TYPE", value_parser = default_type())]
    pub default_types: Vec<DefaultType>,
    /// Run no lexer or parser generator, even if its output is missing or stale
    #[arg(long)]
    pub no_generate: bool,
    /// How to write errors and warnings
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    pub message_format: Format,
    /// When to colour errors and warnings
    #[arg(long, default_value_t, value_name = "WHEN")]
    pub color: ColorChoice,
    /// Print how long each phase took
    #[arg(long)]
    pub timings: bool,
    #[command(flatten)]
    pub limits: Limits,
    /// How deeply phrases and types may nest in a source
    #[arg(long, value_name = "N", default_value_t = Machine::this().depth(Session::MAX_NESTING), help_heading = "Limits")]
    pub max_nesting: u32,
    /// How many types inference may make, beyond a fixed number for each byte of source
    #[arg(long, value_name = "N", default_value_t = Session::MAX_TYPES, help_heading = "Limits")]
    pub max_types: u64,
}

impl Inputs {
    pub fn messages(&self) -> Messages {
        Messages::new(self.message_format, self.color)
    }

    /// The bytes of stack for a thread that runs a front end or the kernel, or walks what they accept.
    pub fn stack_size(&self) -> usize {
        let front_end = (self.max_nesting as usize).saturating_mul(STACK_PER_LEVEL).saturating_add(8 << 20);
        front_end.max(signet_verify::stack_size(self.limits.kernel()))
    }
}

/// The limits that also hold for certificates.
#[derive(Args, Clone, Copy, Debug)]
pub struct Limits {
    /// The largest file to read [default: it follows the memory, from 32 MiB for a source and 128 MiB for a certificate]
    #[arg(long, value_name = "BYTES", value_parser = signet_verify::bytes, help_heading = "Limits")]
    pub max_file_size: Option<u64>,
    /// The most memory to allocate [default: half of the machine's and at least 1.5 GiB; 4 GiB for `run`]
    #[arg(long, value_name = "BYTES", value_parser = signet_verify::bytes, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    /// How deeply the kernel's rules may nest
    #[arg(long, value_name = "N", default_value_t = Machine::this().kernel().depth, help_heading = "Limits")]
    max_depth: u32,
    /// How much the kernel may do, beyond a fixed amount for each step
    #[arg(long, value_name = "N", default_value_t = signet_kernel::Limits::default().work, help_heading = "Limits")]
    max_work: u64,
}

impl Limits {
    pub fn kernel(self) -> signet_kernel::Limits {
        signet_kernel::Limits::new(self.max_depth, self.max_work)
    }
}

fn path_variable(text: &str) -> Result<(String, PathBuf), &'static str> {
    let pair = text.split_once('=').filter(|(name, folder)| !name.is_empty() && !folder.is_empty());
    pair.map(|(name, folder)| (name.to_owned(), folder.into())).ok_or("expected NAME=DIR")
}

fn definition(text: &str) -> Result<(String, i64), &'static str> {
    let (name, value) = text.split_once('=').unwrap_or((text, "1"));
    let value = value.parse().ok().filter(|_| !name.is_empty());
    Ok((name.to_owned(), value.ok_or("expected NAME or NAME=INTEGER")?))
}

fn default_type() -> impl TypedValueParser<Value = DefaultType> {
    let named = |name: String| DefaultType::ALL.into_iter().find(|choice| choice.name() == name);
    PossibleValuesParser::new(DefaultType::ALL.map(DefaultType::name))
        .try_map(move |name| named(name).ok_or("expected a type"))
}
