//! A table's handle: a row's name that Unity can serialise, with its drop-down.

use crate::emit::code::put;
use crate::emit::csharp::file::CsFile;
use crate::emit::csharp::syntax::qualified;
use crate::lower::{Item, TableId};

pub fn write(file: &mut CsFile<'_>, id: TableId, handle: &str) {
    let names = &file.names.items[&Item::Table(id)];
    let row = &names.ident;
    let table = qualified(&names.namespace, &file.names.tables[&id].class);
    let (row_or_null, string_or_null) = (file.or_null(row), file.or_null("string"));
    let object_or_null = file.or_null("object");
    let head = format!(
        "[global::System.Serializable]\n\
        public struct {handle} : global::System.IEquatable<{handle}>, global::UnityEngine.ISerializationCallbackReceiver"
    );
    let doc = "Names a row in a scene, a prefab or a saved game, and follows its renames.";
    file.open_annotated(Some(doc), file.data.tables[id].deprecated.as_deref(), &head);
    put!(
        file.code,
        r#"
        [global::UnityEngine.SerializeField] string name;

        public {handle}({string_or_null} name) {{ this.name = name; }}
        public static implicit operator {handle}({row_or_null} row) => new {handle}(row?.Name);

        /// <summary>Null if none is chosen, or the table has no such row.</summary>
        public {row_or_null} Row => {table}.FromSavedName(name);
        public bool IsValid => Row != null;

        /// <summary>The row's current name. Without a row, the saved name, which is empty if none is chosen.</summary>
        public string Name => Row?.Name ?? name ?? "";

        public bool Equals({handle} other) => Name == other.Name;
        public override bool Equals({object_or_null} other) => other is {handle} && Equals(({handle})other);
        public override int GetHashCode() => Row?.GetHashCode() ?? Name.GetHashCode();
        public override string ToString() => Name;
        public static bool operator ==({handle} left, {handle} right) => left.Equals(right);
        public static bool operator !=({handle} left, {handle} right) => !left.Equals(right);

        void global::UnityEngine.ISerializationCallbackReceiver.OnBeforeSerialize() => name = Name;
        void global::UnityEngine.ISerializationCallbackReceiver.OnAfterDeserialize() {{ }}

        #if UNITY_EDITOR
        [global::UnityEditor.CustomPropertyDrawer(typeof({handle}))]
        internal sealed class _Drawer : global::ReBase.Internal.HandleDrawer
        {{
            protected override IReadOnlyList<object> Rows => {table}.Data;
            protected override string NameOf(object row) => (({row})row).Name;
            protected override string CurrentName(string saved) => new {handle}(saved).Name;
        }}
        #endif
    "#
    );
    file.close();
}
