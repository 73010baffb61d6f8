#if UNITY_EDITOR
namespace ReBase.Internal
{
    using System;
    using System.Collections.Generic;
    using UnityEditor;
    using UnityEngine;

    /// <summary>A drop-down of a table's rows. It writes only when the user picks.</summary>
    internal abstract class HandleDrawer : PropertyDrawer
    {
        const string NoRow = "(None)";

        IReadOnlyList<object> listedRows;
        /// <summary><c>NoRow</c>, then the names of <c>listedRows</c>.</summary>
        string[] choices;

        protected abstract IReadOnlyList<object> Rows { get; }
        protected abstract string NameOf(object row);
        protected abstract string CurrentName(string saved);

        public override void OnGUI(Rect position, SerializedProperty property, GUIContent label)
        {
            ListRows();
            SerializedProperty saved = property.FindPropertyRelative("name");
            string name = CurrentName(saved.stringValue);
            string[] shown = choices;
            int chosen = name == "" ? 0 : Array.IndexOf(choices, name, 1);
            if (chosen < 0)
            {
                chosen = choices.Length;
                Array.Resize(ref shown, chosen + 1);
                shown[chosen] = name + " (missing)";
            }

            label = EditorGUI.BeginProperty(position, label, property);
            EditorGUI.BeginChangeCheck();
            int picked = EditorGUI.Popup(position, label.text, chosen, shown);
            if (EditorGUI.EndChangeCheck() && picked < choices.Length) saved.stringValue = picked == 0 ? "" : choices[picked];
            EditorGUI.EndProperty();
        }

        /// <summary>Again only after a pack has replaced the rows.</summary>
        void ListRows()
        {
            IReadOnlyList<object> rows = Rows;
            if (rows == listedRows) return;
            listedRows = rows;
            choices = new string[rows.Count + 1];
            choices[0] = NoRow;
            for (int at = 0; at < rows.Count; at++) choices[at + 1] = NameOf(rows[at]);
        }
    }
}
#endif
