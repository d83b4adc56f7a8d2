//! The page's end of the Web Worker.

use std::cell::RefCell;
use std::rc::Rc;

use blockwise_engine::{Reply, Request};
use gloo::events::EventListener;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

pub enum EngineEvent {
    Reply(Reply),
    /// The request is done.
    Finished,
    /// The worker died at its work.
    Crashed,
    /// The worker never started, as when the network is gone.
    Unloaded,
}

/// Works on one request at a time. Dropping it ends the worker, whatever that is doing.
pub struct Engine {
    on_event: Callback<EngineEvent>,
    connection: Option<Connection>,
}

enum Phase {
    /// With the request to send once the engine has loaded.
    Loading(Option<String>),
    Idle,
    Busy,
    Dead,
}

struct Connection {
    worker: Worker,
    phase: Rc<RefCell<Phase>>,
    _listeners: [EventListener; 2],
}

impl Engine {
    pub fn start(on_event: Callback<EngineEvent>) -> Engine {
        Engine { connection: Connection::open(&on_event), on_event }
    }

    /// Gives up the request before it, if that is still running.
    pub fn send(&mut self, request: &Request) {
        self.stop();
        let json = serde_json::to_string(request).expect("a request is plain data");
        let Some(Connection { worker, phase, .. }) = &self.connection else {
            return self.on_event.emit(EngineEvent::Unloaded);
        };
        phase.replace_with(|phase| match phase {
            Phase::Idle => post(worker, &json),
            _ => Phase::Loading(Some(json)),
        });
    }

    /// A busy worker hears no message, so it is terminated and another takes its place.
    pub fn stop(&mut self) {
        let is_free = self.connection.as_ref().is_some_and(|connection| {
            matches!(*connection.phase.borrow(), Phase::Idle | Phase::Loading(None))
        });
        if !is_free {
            self.connection = None;
            self.connection = Connection::open(&self.on_event);
        }
    }
}

fn post(worker: &Worker, json: &str) -> Phase {
    match worker.post_message(&json.into()) {
        Ok(()) => Phase::Busy,
        Err(_) => Phase::Dead,
    }
}

impl Connection {
    fn open(on_event: &Callback<EngineEvent>) -> Option<Connection> {
        let script = document().get_element_by_id("worker-script")?;
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&script.get_attribute("href")?, &options).ok()?;
        worker.post_message(&wasm_bindgen::module()).ok()?;
        let phase = Rc::new(RefCell::new(Phase::Loading(None)));

        let messages = EventListener::new(&worker, "message", {
            let (worker, phase, on_event) = (worker.clone(), phase.clone(), on_event.clone());
            move |event| {
                let json = event.unchecked_ref::<MessageEvent>().data().as_string();
                match serde_json::from_str(&json.unwrap_or_default()) {
                    Ok(Reply::Ready) => match phase.replace(Phase::Idle) {
                        Phase::Loading(Some(request)) => {
                            drop(phase.replace(post(&worker, &request)))
                        }
                        Phase::Busy => on_event.emit(EngineEvent::Finished),
                        _ => {}
                    },
                    Ok(reply) => on_event.emit(EngineEvent::Reply(reply)),
                    Err(_) => on_event.emit(EngineEvent::Crashed),
                }
            }
        });
        let errors = EventListener::new(&worker, "error", {
            let (phase, on_event) = (phase.clone(), on_event.clone());
            move |_| match phase.replace(Phase::Dead) {
                Phase::Busy => on_event.emit(EngineEvent::Crashed),
                Phase::Loading(Some(_)) => on_event.emit(EngineEvent::Unloaded),
                _ => {}
            }
        });
        Some(Connection { worker, phase, _listeners: [messages, errors] })
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
