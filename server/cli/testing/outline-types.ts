import ts from 'typescript';

const options = { strict: true, allowImportingTsExtensions: true, module: ts.ModuleKind.NodeNext, types: [] };

/** Exports of a TypeScript file as one line for each key. What the browser itself declares is only named. */
export function outlineTypes(file, names) {
  const program = ts.createProgram([file], options);
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const said = new Map();
  const isOurs = (symbol) =>
    !symbol?.declarations?.some((it) => program.isSourceFileDefaultLibrary(it.getSourceFile()));
  const isPublic = ({ name }) => !name.startsWith('#') && !name.endsWith('Callback');

  function linesOf(type, path) {
    const object = checker.getNonNullableType(type);
    if (checker.isArrayType(object)) return linesOf(checker.getTypeArguments(object)[0], `${path}[]`);
    const [call] = object.getCallSignatures();
    if (call) {
      const given = call.parameters.flatMap((it) => linesOf(checker.getTypeOfSymbol(it), `${path}(${it.name})`));
      return [`${path}(): ${checker.typeToString(call.getReturnType())}`, ...given];
    }
    if (!(object.flags & ts.TypeFlags.Object || object.isIntersection()) || !isOurs(object.symbol)) {
      const choices = type.isUnion() && object.types?.every((it) => it.isStringLiteral()) ? object.types : [object];
      return [
        `${path}: ${choices
          .map((it) => checker.typeToString(it))
          .sort()
          .join(' | ')}`,
      ];
    }
    if (said.has(object)) return [`${path}: as ${said.get(object)}`];
    said.set(object, path);
    const lines = object
      .getProperties()
      .filter((it) => isOurs(it) && isPublic(it))
      .flatMap((it) => {
        const mark = it.flags & ts.SymbolFlags.Optional ? '?' : '';
        return linesOf(checker.getTypeOfSymbol(it), `${path}.${it.name}${mark}`);
      });
    return lines.map((line) => line.replace(/\?(?=[.[]|\(\w)/g, ''));
  }

  return names.flatMap((name) => {
    const symbol = exports.find((it) => it.name === name);
    const isType = symbol.flags & ts.SymbolFlags.Type;
    return linesOf(isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol), name);
  });
}
