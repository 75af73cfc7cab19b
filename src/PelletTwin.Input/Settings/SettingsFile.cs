using System.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace PelletTwin.Input.Settings;

/// <summary>Opens a YAML file of settings.</summary>
internal static class SettingsFile
{
    private const int LargestBytes = 4 << 20;
    private const int DeepestNesting = 32;

    public static Setting Load(string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(path, Directory.Exists(path) ? "this is a folder, not a file." : "there is no such file.");
        }

        if (new FileInfo(path).Length > LargestBytes)
        {
            throw InputException.In(path, $"a settings file may be at most {LargestBytes >> 20} MB. Is this the right file?");
        }

        return Parse(Decode(File.ReadAllBytes(path)), path);
    }

    public static Setting Parse(string text, string fileName)
    {
        // A config pasted from a manual may still have its code fence.
        var lines = text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        text = string.Join('\n', lines.Select(line => line.StartsWith("```", StringComparison.Ordinal) ? "" : line));
        var yaml = new YamlStream();
        var parser = new Parser(new StringReader(text));
        try
        {
            RefuseDeepNesting(parser, fileName);
            yaml.Load(new StringReader(text));
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The parser blames a tab on the line where its section began.
            if (Array.FindIndex(lines, IsIndentedWithTab) is >= 0 and var tabbed && error.Message.Contains("tab", StringComparison.Ordinal))
            {
                throw InputException.At(fileName, tabbed + 1, "this line is indented with a tab. YAML allows only spaces.");
            }

            var line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw InputException.At(fileName, line, $"this is not valid YAML. {error.Message.TrimEnd('.')}. Indent with spaces, not tabs, and quote text that starts with % or holds ': '.");
        }

        var documents = yaml.Documents.Where(document => document.RootNode is not YamlScalarNode { Value: null or "" }).ToList();
        return documents switch
        {
            [] => throw InputException.In(fileName, "the file is empty."),
            [var only] => new Setting(only.RootNode, fileName, "", only.RootNode.Start.Line),
            _ => throw InputException.At(fileName, documents[1].RootNode.Start.Line, "a second document starts here. Remove the '---' line above it."),
        };
    }

    private static bool IsIndentedWithTab(string line) => line.TrimStart(' ') is ['\t', ..] && line.TrimStart() is [not '#', ..];

    // The YAML loader recurses, and a stack overflow cannot be caught.
    private static void RefuseDeepNesting(Parser parser, string fileName)
    {
        for (var depth = 0; parser.MoveNext();)
        {
            depth += parser.Current!.NestingIncrease;
            if (depth > DeepestNesting)
            {
                throw InputException.At(fileName, parser.Current.Start.Line, $"settings may nest at most {DeepestNesting} deep.");
            }
        }
    }

    // Editors save UTF-8, UTF-16 with or without a mark, or the Western code page.
    private static string Decode(byte[] bytes)
    {
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimEnd('\u001a', '\0').Replace('\u00a0', ' ');
    }
}
