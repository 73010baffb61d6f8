// A stand-in for Unity's editor. `Inspector` plays the part of the editor and its user.
using System;
using System.Linq;
using System.Reflection;
using UnityEngine;

namespace UnityEditor
{
    [AttributeUsage(AttributeTargets.Class)]
    public sealed class CustomPropertyDrawer : Attribute
    {
        internal readonly Type Drawn;
        public CustomPropertyDrawer(Type type) { Drawn = type; }
    }

    public abstract class PropertyDrawer
    {
        public virtual void OnGUI(Rect position, SerializedProperty property, GUIContent label) { }
    }

    public sealed class SerializedProperty
    {
        internal object Owner;
        internal FieldInfo Field;

        public string stringValue
        {
            get { return (string)Field.GetValue(Owner) ?? ""; }
            set { Field.SetValue(Owner, value); }
        }

        /// <summary>Null unless Unity would serialise the field.</summary>
        public SerializedProperty FindPropertyRelative(string name)
        {
            FieldInfo field = Owner.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic);
            bool isSaved = Owner.GetType().IsSerializable && field != null && !field.IsInitOnly && field.IsDefined(typeof(SerializeField));
            return isSaved ? new SerializedProperty { Owner = Owner, Field = field } : null;
        }
    }

    public static class EditorGUI
    {
        internal static int Depth;
        internal static string Pick, Shown;
        static bool isChanged;

        public static GUIContent BeginProperty(Rect position, GUIContent label, SerializedProperty property) { Depth++; return label; }
        public static void EndProperty() { Depth--; }
        public static void BeginChangeCheck() { Depth++; isChanged = false; }
        public static bool EndChangeCheck() { Depth--; return isChanged; }

        public static int Popup(Rect position, string label, int selected, string[] options)
        {
            Shown = label + ": " + string.Join(" ", options.Select((option, at) => at == selected ? $"[{option}]" : option));
            isChanged = Pick != null;
            return isChanged ? Array.IndexOf(options, Pick) : selected;
        }
    }

    public sealed class Inspector<T>
    {
        readonly PropertyDrawer drawer = (PropertyDrawer)Activator.CreateInstance(
            typeof(T).Assembly.GetTypes().Single(type => type.GetCustomAttribute<CustomPropertyDrawer>()?.Drawn == typeof(T)));

        /// <summary>What the drop-down showed, and what the field holds after the user's pick, if any.</summary>
        public string Draw(T value, string pick = null)
        {
            var property = new SerializedProperty { Owner = value };
            EditorGUI.Pick = pick;
            drawer.OnGUI(new Rect(), property, new GUIContent { text = "Loot" });
            if (EditorGUI.Depth != 0) throw new InvalidOperationException("a Begin has no End");
            return $"{EditorGUI.Shown} -> {property.FindPropertyRelative("name").stringValue}";
        }

        public string Save(T value)
        {
            var boxed = (ISerializationCallbackReceiver)value;
            boxed.OnBeforeSerialize();
            return new SerializedProperty { Owner = boxed }.FindPropertyRelative("name").stringValue;
        }

        public void EnterPlayMode()
        {
            var methods = typeof(T).Assembly.GetTypes().SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.NonPublic));
            foreach (MethodInfo method in methods)
            {
                var moment = method.GetCustomAttribute<RuntimeInitializeOnLoadMethodAttribute>()?.loadType;
                if (moment == RuntimeInitializeLoadType.SubsystemRegistration) method.Invoke(null, null);
            }
        }
    }
}
