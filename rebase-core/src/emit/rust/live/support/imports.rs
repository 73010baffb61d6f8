// Named one by one, since the crate may be `no_std`.
#[allow(unused_extern_crates)]
extern crate std;

use self::std::borrow::Cow;
use self::std::boxed::Box;
use self::std::collections::HashMap;
use self::std::hash::{BuildHasher, RandomState};
use self::std::io::{self, Read};
use self::std::ops::Range;
use self::std::path::PathBuf;
use self::std::string::String;
use self::std::sync::atomic::{AtomicUsize, Ordering};
use self::std::sync::{Mutex, OnceLock, PoisonError, mpsc};
use self::std::time::{Duration, SystemTime};
use self::std::vec::Vec;
use self::std::{fmt, fs, thread, vec};
use super::__support;
