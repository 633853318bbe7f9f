//! Wider vector instructions where the processor has them.

/// Compiles a function a second time for AVX2, and picks the version when it is called. Neither fuses nor
/// reorders floating-point operations, so they give the same numbers.
macro_rules! vectorised {
    (
        $(#[$doc:meta])*
        fn $name:ident $(<const $size:ident: usize>)? ($($argument:ident: $kind:ty),* $(,)?) $(-> $result:ty)?
        $body:block
    ) => {
        $(#[$doc])*
        fn $name $(<const $size: usize>)? ($($argument: $kind),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn wide $(<const $size: usize>)? ($($argument: $kind),*) $(-> $result)? $body
                // SAFETY: the processor has AVX2.
                return unsafe { wide($($argument),*) };
            }
            $body
        }
    };
}
pub(super) use vectorised;
