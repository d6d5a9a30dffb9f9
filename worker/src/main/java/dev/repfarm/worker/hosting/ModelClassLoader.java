package dev.repfarm.worker.hosting;

import dev.repfarm.model.Model;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.worker.simulator.CannotRunHere;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Shows a model the JDK, the model API and its own jars, so that its libraries never meet ours. */
final class ModelClassLoader extends URLClassLoader {
  private static final String API_PREFIX = Model.class.getPackageName() + ".";

  static {
    registerAsParallelCapable();
  }

  private ModelClassLoader(URL[] jars) {
    super(jars, getPlatformClassLoader());
  }

  /**
   * Finds the class, without running any of its code, and gives the means to make instances.
   *
   * @throws InvalidModel if it is no model
   * @throws CannotRunHere if it needs a newer Java
   */
  static Supplier<Model> load(String className, List<Path> jars) throws IOException {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = jars.get(i).toUri().toURL();
    }
    ModelClassLoader loader = new ModelClassLoader(urls);
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Constructor<? extends Model> constructor =
          constructor(Class.forName(className, false, loader));
      return () -> instantiate(constructor);
    } catch (ClassNotFoundException e) {
      throw InvalidModel.of(
          "The model's jars hold no class '%s'. Give its full name, with the package."
              .formatted(className));
    } catch (UnsupportedClassVersionError e) {
      throw new CannotRunHere(
          "The model was compiled for a newer Java than %s, which this machine runs. Compile it with --release 17."
              .formatted(Runtime.version().feature()));
    } catch (LinkageError | SecurityException e) {
      throw InvalidModel.of(
          "The class '%s' cannot be loaded: %s. List every jar that it needs under 'files'."
              .formatted(className, e));
    }
  }

  private static Constructor<? extends Model> constructor(Class<?> type) {
    if (!Model.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
      throw InvalidModel.of(
          "'%s' must be a concrete class that implements %s."
              .formatted(type.getName(), Model.class.getName()));
    }
    try {
      Constructor<? extends Model> constructor =
          type.asSubclass(Model.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException e) {
      throw InvalidModel.of(
          "'%s' needs a constructor without arguments. If it is nested, make it static."
              .formatted(type.getName()));
    }
  }

  private static Model instantiate(Constructor<? extends Model> constructor) {
    try {
      return constructor.newInstance();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new IllegalStateException(
          "The model's constructor threw " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The model cannot be instantiated: " + e, e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(API_PREFIX)
        ? Model.class.getClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }
}
