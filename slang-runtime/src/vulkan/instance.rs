//! The Vulkan loader and an instance, with the validation layer on request.

use super::{failed, lock};
use crate::{Error, ErrorKind, Result};
use ash::{ext, khr, vk};
use std::ffi::{CStr, c_void};
use std::sync::{Mutex, OnceLock};

/// Where text goes: the validation layer's messages, or what kernels print.
pub(super) type Sink = Box<dyn Fn(&str) + Send + Sync>;

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// Where Homebrew and the Vulkan SDK put the loader, which macOS does not search by itself.
const OTHER_LOADERS: &[&str] = match cfg!(target_os = "macos") {
    true => &["/opt/homebrew/lib/libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib"],
    false => &[],
};

/// Loaders load and unload drivers as instances come and go, and some race when two threads do so at once.
pub(super) static LIFECYCLE: Mutex<()> = Mutex::new(());

pub(super) struct Instance {
    pub raw: ash::Instance,
    messenger: Option<(ext::debug_utils::Instance, vk::DebugUtilsMessengerEXT)>,
    /// The layer holds the address of the inner box.
    _validation: Option<Box<Sink>>,
}

impl Instance {
    pub fn new(validation: Option<Sink>) -> Result<Self> {
        let entry = entry()?;
        let lifecycle = lock(&LIFECYCLE);
        let application = vk::ApplicationInfo::default().engine_name(c"inline-slang").api_version(vk::API_VERSION_1_2);
        let mut info = vk::InstanceCreateInfo::default().application_info(&application);
        let mut extensions = Vec::new();
        // SAFETY: the call has no preconditions.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }.map_err(no_instance)?;
        if offered.iter().any(|offer| offer.extension_name_as_c_str() == Ok(khr::portability_enumeration::NAME)) {
            extensions.push(khr::portability_enumeration::NAME.as_ptr());
            info.flags = vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR;
        }

        let validation = validation.map(Box::new);
        let layers = [VALIDATION_LAYER.as_ptr()];
        let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
        let mut checks = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
        if validation.is_some() {
            extensions.extend([ext::debug_utils::NAME.as_ptr(), ext::validation_features::NAME.as_ptr()]);
            info = info.enabled_layer_names(&layers).push_next(&mut checks);
        }
        // SAFETY: everything that `info` points to outlives the call.
        let raw = unsafe { entry.create_instance(&info.enabled_extension_names(&extensions), None) };
        drop(lifecycle);

        let messages = validation.as_deref().map(messenger_info);
        let mut instance = Instance { raw: raw.map_err(no_instance)?, messenger: None, _validation: validation };
        if let Some(messages) = messages {
            let utilities = ext::debug_utils::Instance::new(entry, &instance.raw);
            // SAFETY: the extension is enabled, and the sink outlives the messenger.
            let messenger = unsafe { utilities.create_debug_utils_messenger(&messages, None) };
            instance.messenger = Some((utilities, messenger.map_err(failed("listen to the validation layer"))?));
        }
        Ok(instance)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        let _lifecycle = lock(&LIFECYCLE);
        // SAFETY: a device holds its instance, so none is left.
        unsafe {
            if let Some((utilities, messenger)) = &self.messenger {
                utilities.destroy_debug_utils_messenger(*messenger, None);
            }
            self.raw.destroy_instance(None);
        }
    }
}

/// The loader, which stays loaded: drivers leave threads behind that would outlive their code.
fn entry() -> Result<&'static ash::Entry> {
    static ENTRY: OnceLock<Result<ash::Entry>> = OnceLock::new();
    let load = || {
        // SAFETY: the system's Vulkan loader is trusted as any system library is.
        let mut entry = unsafe { ash::Entry::load() };
        for path in OTHER_LOADERS {
            // SAFETY: as above.
            entry = entry.or_else(|first| unsafe { ash::Entry::load_from(path) }.or(Err(first)));
        }
        entry.map_err(|error| no_device(&format!("there is no Vulkan loader ({error})")))
    };
    ENTRY.get_or_init(load).as_ref().map_err(Error::clone)
}

/// An error that says what to install.
pub(super) fn no_device(cause: &str) -> Error {
    let advice = if cfg!(target_vendor = "apple") {
        "install MoltenVK and the Vulkan loader: `brew install molten-vk vulkan-loader`"
    } else if cfg!(windows) {
        "install your GPU's driver, which includes Vulkan"
    } else {
        "install your GPU's Vulkan driver, or Mesa's, which also runs on a CPU: on Debian, \
         `apt install mesa-vulkan-drivers`"
    };
    Error::new(ErrorKind::NoDevice, format!("{cause}; {advice}"))
}

fn no_instance(code: vk::Result) -> Error {
    match code {
        vk::Result::ERROR_INCOMPATIBLE_DRIVER | vk::Result::ERROR_INITIALIZATION_FAILED => {
            no_device("there is no driver for Vulkan 1.2")
        }
        vk::Result::ERROR_LAYER_NOT_PRESENT => Error::new(
            ErrorKind::Unsupported,
            "the Khronos validation layer is not installed; on Debian, `apt install vulkan-validationlayers`",
        ),
        code => failed("start Vulkan")(code),
    }
}

fn messenger_info(sink: &Sink) -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
    use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};
    vk::DebugUtilsMessengerCreateInfoEXT::default()
        .message_severity(Severity::WARNING | Severity::ERROR)
        .message_type(Type::VALIDATION | Type::PERFORMANCE)
        .pfn_user_callback(Some(report))
        .user_data(std::ptr::from_ref(sink).cast_mut().cast())
}

unsafe extern "system" fn report(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    sink: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes valid data, and the pointer that `messenger_info` gave it.
    let (message, sink) = unsafe { ((*data).message_as_c_str(), &*sink.cast::<Sink>()) };
    sink(&message.unwrap_or_default().to_string_lossy());
    vk::FALSE
}
