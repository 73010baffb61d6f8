//! A type outside any namespace wins over one that `using` brings in, in every file of the game.

use crate::diagnostic::{Sink, quoted, warning};
use crate::emit::ident;
use crate::lower::Named;

const UNITY: &str = "Animation Animator Application AudioClip AudioSource Behaviour Bounds Camera Canvas Collider Collision \
    Color Color32 Component Coroutine Cursor Debug Event Font GameObject Gradient Grid Input KeyCode LayerMask Light Material \
    Mathf Mesh MonoBehaviour Object ParticleSystem Physics Plane Quaternion Random Ray Rect Renderer Resolution Resources \
    Rigidbody Screen ScriptableObject Shader Space Sprite Terrain Texture Texture2D Time Touch Transform Vector2 Vector2Int \
    Vector3 Vector3Int Vector4";
const GODOT: &str = "Animation Basis Button Color Colors Control Curve Engine Error Font Gradient Image Input Key Label \
    Material Mathf Mesh Node Node2D Node3D PackedScene Plane Quaternion Rect2 Resource Shader Signal Texture Texture2D Theme \
    Time Timer Transform2D Transform3D Tween Variant Vector2 Vector3 Vector4 Viewport Window";

pub fn warn_if_hidden(ident: &str, named: &Named, sink: &mut Sink) {
    if !named.namespace.is_empty() {
        return;
    }
    let engines = [("UnityEngine", UNITY), ("Godot", GODOT)].into_iter();
    let hidden: Vec<String> = engines
        .filter(|(_, types)| ident::is_among(ident, types))
        .map(|(engine, _)| format!("`{engine}.{ident}`"))
        .collect();
    if !hidden.is_empty() {
        let message = format!("{} has no namespace, so in C# it hides {}", quoted(&named.name), hidden.join(" and "));
        sink.push(
            warning(named.loc, message).help("give it a `namespace`, pass `--namespace`, or choose another name"),
        );
    }
}
