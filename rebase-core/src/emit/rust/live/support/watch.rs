/// Keeps `watch_pack` watching. Dropping it stops the thread, and waits for a load or a call that is under way.
#[derive(Debug)]
#[must_use = "the watching stops when this is dropped"]
pub struct PackWatcher {
    stop: mpsc::Sender<()>,
    thread: Option<thread::JoinHandle<()>>,
}

impl Drop for PackWatcher {
    fn drop(&mut self) {
        let _ = self.stop.send(());
        // `on_result` may drop its own guard, and a thread cannot wait for itself.
        if let Some(watching) = self.thread.take().filter(|watching| watching.thread().id() != thread::current().id()) {
            let _ = watching.join();
        }
    }
}

/// Loads the pack at `path` now if it is there, and then from a thread whenever it changes.
///
/// That thread calls `on_result` after each load or refusal. A file that is absent is neither.
pub fn watch_pack(path: impl Into<PathBuf>, mut on_result: impl FnMut(Result<Loaded, PackError>) + Send + 'static) -> PackWatcher {
    const INTERVAL: Duration = Duration::from_millis(20);
    let mut file = WatchedFile { path: path.into(), seen: None, polls_since_refusal: None };
    let mut result = file.poll();
    let (stop, stopped) = mpsc::channel();
    let thread = thread::spawn(move || loop {
        if let Some(result) = result {
            on_result(result);
        }
        if stopped.recv_timeout(INTERVAL) != Err(mpsc::RecvTimeoutError::Timeout) {
            return;
        }
        result = file.poll();
    });
    PackWatcher { stop, thread: Some(thread) }
}

struct WatchedFile {
    path: PathBuf,
    seen: Option<Result<Stamp, io::ErrorKind>>,
    /// `None` once what was seen has been loaded.
    polls_since_refusal: Option<u64>,
}

/// The header has the checksum, so it shows a change that leaves the size and the time as they were.
#[derive(PartialEq)]
struct Stamp {
    header: Vec<u8>,
    length: u64,
    modified: Option<SystemTime>,
}

impl WatchedFile {
    /// A refused file may be one that is still being written. So it is reported only if the next poll finds it the
    /// same, and is tried again at ever longer intervals.
    fn poll(&mut self) -> Option<Result<Loaded, PackError>> {
        let (stamp, file) = match self.open() {
            Ok((stamp, file)) => (Ok(stamp), Ok(file)),
            Err(cause) => (Err(cause.kind()), Err(cause)),
        };
        if stamp == Err(io::ErrorKind::NotFound) {
            self.seen = None;
            return None;
        }
        let polls = if self.seen.as_ref() == Some(&stamp) { self.polls_since_refusal? + 1 } else { 0 };
        self.seen = Some(stamp);
        self.polls_since_refusal = Some(polls);
        if polls > 0 && !polls.is_power_of_two() {
            return None;
        }
        let bytes = file.and_then(read_from_start).map_err(|cause| PackError::Unreadable(cause.kind()));
        let result = bytes.and_then(|bytes| load_pack(&bytes));
        if result.is_ok() {
            self.polls_since_refusal = None;
        }
        (result.is_ok() || polls == 1).then_some(result)
    }

    fn open(&self) -> io::Result<(Stamp, fs::File)> {
        let file = fs::File::open(&self.path)?;
        let metadata = file.metadata()?;
        let mut header = Vec::with_capacity(HEADER_BYTES);
        (&file).take(HEADER_BYTES as u64).read_to_end(&mut header)?;
        Ok((Stamp { header, length: metadata.len(), modified: metadata.modified().ok() }, file))
    }
}

fn read_from_start(mut file: fs::File) -> io::Result<Vec<u8>> {
    io::Seek::rewind(&mut file)?;
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
