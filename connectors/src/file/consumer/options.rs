//! The options of `from: file:`.

use std::time::Duration;

use sarban_engine::convert::Charset;
use sarban_engine::endpoint::Given;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Text, options};

use super::filter::{DoneFile, Order};
use crate::kit::polling::Schedule;
use crate::option_types::{Conditional, Named};

pub(in crate::file) static SHAPE: Shape = Shape::new(
    "file:FOLDER",
    "Takes each file of a folder as a message, and moves it away once the route has finished with it.",
    &[Schedule::FIELDS, SelectionOptions::FIELDS, ReadOptions::FIELDS, PostActionOptions::FIELDS],
)
.lacking(
    "antFilterCaseSensitive autoCreateStepwise backoffErrorThreshold backoffIdleThreshold backoffMultiplier \
     bridgeErrorHandler browseLimit bufferSize copyAndDeleteOnRenameFail directoryMustExist \
     eagerMaxMessagesPerPoll exceptionHandler exchangePattern exclusiveReadLockStrategy extendedAttributes filter \
     filterDirectory flatten idempotentEager idempotentRepository inProgressRepository localWorkDirectory \
     onCompletionExceptionHandler pollStrategy preMove preSort probeContentType processStrategy \
     readLockDeleteOrphanLockFiles readLockLoggingLevel readLockMarkerFile readLockRemoveOnCommit \
     readLockRemoveOnRollback readLockTimeout renameUsingCopy runLoggingLevel scheduledExecutorService \
     sendEmptyMessageWhenIdle shuffle sorter startScheduler startingDirectoryMustExist \
     startingDirectoryMustHaveAccess synchronous timeUnit useFixedDelay",
);

options! {
    /// Which files to take, and in what order.
    pub(in crate::file) struct SelectionOptions {
        pub auto_create: bool =
            Field::new("autoCreate", Kind::Flag, "Makes the folder if it is missing.").default("true"),
        pub recursive: bool = Field::flag("recursive", "Also looks in the folders below."),
        pub min_depth: usize =
            Field::new("minDepth", Kind::Integer, "The least depth of a file; the folder's own have 1.")
                .default("1"),
        pub max_depth: Conditional<usize> =
            Field::new("maxDepth", Kind::Integer, "The greatest depth of a file, up to 65.").default("65"),
        pub include: Named<Option<Text>> = Field::new(
            "include",
            Kind::Text,
            "A regular expression that the whole name must match, in any letter case.",
        ),
        pub exclude: Named<Option<Text>> = Field::new("exclude", Kind::Text, "One that it must not match."),
        pub include_ext: Named<Option<Text>> =
            Field::new("includeExt", Kind::Text, "Endings of which the name must have one, such as `xml,json`."),
        pub exclude_ext: Named<Option<Text>> =
            Field::new("excludeExt", Kind::Text, "Endings that it must not have."),
        pub ant_include: Named<Option<Text>> = Field::new(
            "antInclude",
            Kind::Text,
            "Patterns of which the path must match one, such as `**/*.xml,in/*`.",
        ),
        pub ant_exclude: Named<Option<Text>> =
            Field::new("antExclude", Kind::Text, "Patterns that it must not match."),
        pub file_name: Option<Text> = Field::new("fileName", Kind::Text, "The only name to take, in Simple."),
        pub filter_file: Option<Text> =
            Field::new("filterFile", Kind::Text, "A Simple predicate, such as `${file:size} > 0`."),
        pub include_hidden_files: bool =
            Field::flag("includeHiddenFiles", "Also takes files whose names start with a dot."),
        pub include_hidden_dirs: bool =
            Field::flag("includeHiddenDirs", "Also looks in such folders, except `.camel`."),
        pub(super) done_file_name: Option<DoneFile> = Field::new(
            "doneFileName",
            Kind::Text,
            "A file that must be beside it, and is deleted after it: a fixed name, or one with `${file:name}` or \
             `${file:name.noext}`.",
        ),
        pub(super) sort_by: Order = Field::new(
            "sortBy",
            Kind::Text,
            "`file:name`, `file:onlyname`, `file:ext`, `file:modified` or `file:size`, each perhaps after \
             `reverse:` and `ignoreCase:`. `;` parts several.",
        )
        .default("file:name"),
        pub idempotent: Given<bool> =
            Field::flag("idempotent", "Takes no file whose key has gone through before in this process."),
        pub idempotent_key: Option<Text> =
            Field::new("idempotentKey", Kind::Text, "That key in Simple. If absent, the file's path."),
    }
}

options! {
    /// When a file is ready, and how it is read.
    pub(in crate::file) struct ReadOptions {
        pub read_lock: Text = Field::new(
            "readLock",
            Kind::Text,
            "`none` takes a file at once. With any other of Camel's strategies it must have stopped changing. A \
             local file is locked either way, and one on a server unless it is `none` or `changed`.",
        )
        .default("changed"),
        pub read_lock_check_interval: Conditional<Duration> =
            Field::new("readLockCheckInterval", Kind::Duration, "How long a file must stay unchanged.")
                .default("1s"),
        pub read_lock_min_length: u64 =
            Field::new("readLockMinLength", Kind::Integer, "A shorter file is left.").default("0"),
        pub read_lock_min_age: Duration =
            Field::new("readLockMinAge", Kind::Duration, "A file that was modified more recently is left.")
                .default("0"),
        pub max_file_size: u64 =
            Field::new("maxFileSize", Kind::Integer, "A file of more bytes is left, and status says so.")
                .default("104857600"),
        pub charset: Named<Option<Charset>> = Field::new(
            "charset",
            Kind::Text,
            "The charset in which steps read the body as text. If absent, UTF-8.",
        ),
    }
}

options! {
    /// What happens to a file after the route.
    pub(in crate::file) struct PostActionOptions {
        pub move_to: Option<Text> = Field::new(
            "move",
            Kind::Text,
            "Where a file goes when the route has finished: a folder, or a path in Simple. If absent, a local \
             file goes to `.camel`, and one on a server stays.",
        ),
        pub move_failed: Option<Text> = Field::new(
            "moveFailed",
            Kind::Text,
            "Where it goes when it has failed. If absent, it stays for the next poll.",
        ),
        pub delete: bool = Field::flag("delete", "Deletes it in place of moving it."),
        pub noop: bool =
            Field::flag("noop", "Leaves it where it is, unless `delete` is given. `idempotent` is then on, unless it is switched off."),
    }
}
