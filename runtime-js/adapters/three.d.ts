// A class is known by its shape, so that the package needs neither three nor its types.
import '../index.js';

type Shape<Member extends string> = Record<Member, unknown> & { clone(): Shape<Member> };
type Vector2 = Shape<'isVector2'>;
type Vector3 = Shape<'isVector3'>;
type Vector4 = Shape<'isVector4'>;
type Color = Shape<'isColor'>;
type Quaternion = Shape<'isQuaternion'>;
type Matrix3 = Shape<'elements' | 'setUvTransform'>;
type Matrix4 = Shape<'elements' | 'makePerspective'>;

/** Every operator that is not in place works on a clone, so `Readonly<Vector3>` gives a `Vector3`. */
type Clone<Value extends Shape<never>> = ReturnType<Value['clone']>;

type Arithmetic = '+' | '-' | '*' | '/';

/** `Op` and its in-place form, with `Right` on the right. */
type Changes<Op extends Arithmetic, Class extends Shape<never>, Right> =
  | OperatorDefinition<Op, <Value extends Class>(a: Value, b: Right) => Clone<Value>>
  | OperatorDefinition<`${Op}=`, (a: Class, b: Right) => void>;

type Negation<Class extends Shape<never>> = OperatorDefinition<'-', <Value extends Class>(a: Value) => Clone<Value>>;
type Equality<Class> = OperatorDefinition<'==', (a: Class, b: Class) => boolean>;

type ByComponent<Class extends Shape<never>> =
  | Changes<Arithmetic, Class, Class>
  | Changes<Arithmetic, Class, number>
  | OperatorDefinition<'-' | '/', <Value extends Class>(k: number, b: Value) => Clone<Value>>
  | Equality<Class>;

type Vector<Class extends Shape<never>> = ByComponent<Class> | Negation<Class>;

type Algebra<Class extends Shape<never>> =
  | Changes<'+' | '-' | '*', Class, Class>
  | Changes<'*' | '/', Class, number>
  | Negation<Class>
  | Equality<Class>;

type Transform<By, Class extends Shape<never>> = OperatorDefinition<
  '*',
  <Value extends Class>(by: By, vector: Value) => Clone<Value>,
  { commutative: false }
>;

type MathClass = 'Vector2' | 'Vector3' | 'Vector4' | 'Color' | 'Quaternion' | 'Matrix3' | 'Matrix4';

/** Defines the operators of three's math classes. Takes the module, or an object with some of the classes. */
export default function overloadThree(THREE: { readonly [Name in MathClass]?: new () => unknown }): void;

declare global {
  interface OperatorDefinitions {
    'ovl-transpile/adapters/three':
      | Vector<Vector2>
      | Vector<Vector3>
      | Vector<Vector4>
      | ByComponent<Color>
      | Algebra<Quaternion>
      | Algebra<Matrix3>
      | Algebra<Matrix4>
      | Transform<Matrix3, Vector2 | Vector3>
      | Transform<Matrix4, Vector3 | Vector4>
      | Transform<Quaternion, Vector3>;
  }
}
